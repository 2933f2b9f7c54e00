/** Joins those of the facts that are present. */
export function dotted(...facts: (string | false | null | undefined)[]): string {
  return facts.filter(Boolean).join(" · ");
}

/** A role lists its qualifications with ";" between them. */
export function roleText(role: string): string {
  return role.replaceAll(";", " + ");
}

export function nameOf(person: { id: string; name: string }): string {
  return person.name || person.id;
}

/** Case, accents and full-width forms make no difference to a search. */
export function folded(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}
