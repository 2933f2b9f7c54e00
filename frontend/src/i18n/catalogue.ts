/** Chinese has no singular form, so it leaves out the keys that end in "_one". */
export type Catalogue<T> = {
  [K in keyof T as K extends `${string}_one` ? never : K]: T[K] extends string ? string : Catalogue<T[K]>;
};
