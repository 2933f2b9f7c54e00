import type { Period, RosterSummary } from "../api/types";

export interface TaskProps {
  period: Period;
  version: RosterSummary;
  onClose: () => void;
  onRestored?: () => void;
}
