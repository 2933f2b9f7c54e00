import type { Period } from "../api/types";

export const RepairButton: (props: { period: Period }) => null = () => null;
