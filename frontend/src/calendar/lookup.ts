/** Finds the items that have a key. They are grouped only when first asked for. */
export function groupBy<T>(items: T[], keyOf: (item: T) => string): (key: string) => T[] {
  const groups = once(() => {
    const groups = new Map<string, T[]>();
    for (const item of items) {
      const key = keyOf(item);
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
    return groups;
  });
  return (key) => groups().get(key) ?? [];
}

export function once<T extends object>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

/** Gives the same object again for as long as the arguments stay the same ones. */
export function keepingLast<Args extends unknown[], T>(make: (...args: Args) => T): (...args: Args) => T {
  let last: { args: Args; made: T } | undefined;
  return (...args) => {
    if (!last?.args.every((arg, place) => arg === args[place])) last = { args, made: make(...args) };
    return last.made;
  };
}

/** Names a shift on a day or, with an origin, a leg. */
export function workKey(activity: string, date: string, origin = ""): string {
  return `${date}\n${activity}\n${origin}`;
}
