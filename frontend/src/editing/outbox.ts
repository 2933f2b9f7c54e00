import { notifyManager } from "@tanstack/react-query";

import { api, body } from "../api/client";
import type { Calendar, RosterSummary } from "../api/types";
import { cachedCalendar, storeCalendar } from "../calendar/queries";
import { storeDraft } from "../period/queries";
import { merged } from "./merge";
import type { Edit } from "./types";

export type Order = Edit | "undo" | "redo";

/** Works an edit out again, from a calendar that has the changes which were still on their way. */
export type Anew = (calendar: Calendar) => Edit | null;

export interface Sent {
  order: Order;
  before: Calendar;
  after: Calendar;
}

const keyOf = ({ id, revision }: RosterSummary) => `${id}.${revision}`;

/** Sends one scheduler's changes one at a time, in the order in which they were made. */
export class Outbox {
  #last: Promise<unknown> = Promise.resolve();
  /** Where each change led, if nobody else's came in with it. */
  #ownSteps = new Map<string, RosterSummary>();

  /** `seen` is the calendar that was on the screen when the scheduler acted. */
  send(order: Order, seen: Calendar, anew?: Anew): Promise<Sent> {
    const sent = this.#last.then(() => this.#post(order, seen, anew));
    this.#last = sent.catch(() => undefined);
    return sent;
  }

  async #post(asked: Order, seen: Calendar, anew?: Anew): Promise<Sent> {
    // The scheduler knows of their own earlier changes, but not of anyone else's that came meanwhile.
    let known = seen.roster;
    for (let next; (next = this.#ownSteps.get(keyOf(known)));) known = next;
    const before = cachedCalendar(known.id) ?? seen;
    const order = anew && known !== seen.roster ? anew(before) : asked;
    if (!order) return { order: asked, before, after: before };
    const params = { path: { id: known.id } };
    const since = before.stamp;
    const answer = await body(
      typeof order === "string"
        ? api.POST(`/api/rosters/{id}/${order}/`, { params, body: { since } })
        : api.POST("/api/rosters/{id}/edits/", {
            params,
            body: { ...order, since, revision: known.revision },
          }),
    );
    const after = merged(before, answer);
    const { roster } = after;
    if (roster.revision === (roster.id === known.id ? known.revision + 1 : 1))
      this.#ownSteps.set(keyOf(known), roster);
    // Together, so that the page is drawn once.
    notifyManager.batch(() => {
      storeCalendar(after);
      if (roster.state === "draft") storeDraft(roster);
    });
    return { order, before, after };
  }
}
