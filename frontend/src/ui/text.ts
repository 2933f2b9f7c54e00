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
