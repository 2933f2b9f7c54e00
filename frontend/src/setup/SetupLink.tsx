import type { Period } from "../api/types";

export const SetupLink: (props: { period: Period }) => null = () => null;
