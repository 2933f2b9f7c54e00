import i18next from "i18next";
import createClient from "openapi-fetch";

import type { paths } from "./schema";

/** A refusal by the server. Its message is already in the reader's language. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    detail: string,
  ) {
    super(detail);
  }
}

let connection = new AbortController();

/** Aborts the requests under way and refuses new ones, so that none outlives the session that made it. */
export function hangUp(): void {
  connection.abort();
}

export function reconnect(): void {
  connection = new AbortController();
}

export const api = createClient<paths>({
  fetch: (request) =>
    fetch(request, request.url.endsWith("/api/session/") ? {} : { signal: connection.signal }),
});

api.use({
  onRequest({ request }) {
    request.headers.set("Accept-Language", i18next.language);
    const token = /(?:^|; )csrftoken=([^;]+)/.exec(document.cookie)?.[1];
    if (token) request.headers.set("X-CSRFToken", token);
  },
});

/** The body of a successful response; any other response is thrown as an ApiError. */
export async function body<T>(call: Promise<{ data?: T; error?: unknown; response: Response }>): Promise<T> {
  const { data, error, response } = await call;
  if (response.ok) return data as T;
  // A proxy's error page, or a crash, has neither field.
  const { code = "", detail = "" } = Object(error) as { code?: string; detail?: string };
  throw new ApiError(response.status, code, detail);
}
