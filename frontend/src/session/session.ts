import { useMutation, useQuery } from "@tanstack/react-query";
import i18next from "i18next";
import { createContext, use } from "react";
import { useNavigate } from "react-router";

import { api, body, hangUp, reconnect } from "../api/client";
import { queryClient, refresh, SESSION_KEY } from "../api/queryClient";
import type { Me } from "../api/types";
import { isLanguage, type Language } from "../i18n/languages";

interface Session {
  user: Me | null;
  expired?: boolean;
}

const ALL_BUT_SESSION = {
  predicate: ({ queryKey }: { queryKey: readonly unknown[] }) => queryKey[0] !== SESSION_KEY[0],
};

export const MeContext = createContext<Me | null>(null);

export function useMe(): Me {
  const me = use(MeContext);
  if (!me) throw new Error("useMe is only for pages inside RequireLogin");
  return me;
}

async function adoptLanguageOf(user: Me | null): Promise<void> {
  if (isLanguage(user?.language)) await i18next.changeLanguage(user.language);
}

/** Nothing that was loaded for one user may be shown to the next. */
function switchTo(user: Me | null): void {
  queryClient.removeQueries(ALL_BUT_SESSION);
  queryClient.setQueryData<Session>(SESSION_KEY, { user });
}

export function useSession() {
  return useQuery<Session>({
    queryKey: SESSION_KEY,
    staleTime: Infinity,
    async queryFn() {
      const session = await body(api.GET("/api/session/"));
      await adoptLanguageOf(session.user);
      return session;
    },
  });
}

/** The form's language becomes the account's if it was just chosen, or if the account has none. */
export function useLogIn(languageChosen: boolean) {
  return useMutation({
    async mutationFn(credentials: { username: string; password: string }) {
      reconnect();
      // The CSRF cookie may have gone with the session.
      await body(api.GET("/api/session/"));
      const { user } = await body(api.POST("/api/session/", { body: credentials }));
      const { language } = i18next;
      if (isLanguage(language) && (languageChosen || !user?.language)) {
        return body(api.PATCH("/api/me/", { body: { language } }));
      }
      await adoptLanguageOf(user);
      return user;
    },
    onSuccess: switchTo,
  });
}

export function useLogOut() {
  const navigate = useNavigate();
  return useMutation({
    async mutationFn() {
      await queryClient.cancelQueries(ALL_BUT_SESSION);
      hangUp();
      await body(api.DELETE("/api/session/"));
    },
    onError() {
      reconnect();
      void refresh(ALL_BUT_SESSION);
    },
    async onSuccess() {
      switchTo(null);
      await navigate("/");
    },
  });
}

export function useSaveLanguage() {
  return useMutation({
    async mutationFn(language: Language) {
      await i18next.changeLanguage(language);
      // Violations, reasons and titles are worded by the server.
      void refresh(ALL_BUT_SESSION);
      await body(api.PATCH("/api/me/", { body: { language } }));
    },
  });
}
