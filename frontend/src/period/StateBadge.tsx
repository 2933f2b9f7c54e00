import { Badge } from "@mantine/core";
import {
  IconBookmark,
  IconCircleCheck,
  IconCircleDashed,
  IconHistory,
  IconPencil,
  IconProgress,
} from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { Period, RosterSummary } from "../api/types";

const LOOKS = {
  empty: { Icon: IconCircleDashed, c: "var(--muted)", bg: "var(--faint-line)" },
  solving: { Icon: IconProgress, c: "var(--accent)", bg: "var(--accent-wash)" },
  draft: { Icon: IconPencil, c: "var(--warn)", bg: "var(--warn-wash)" },
  published: { Icon: IconCircleCheck, c: "var(--good)", bg: "#e3f4ea" },
  superseded: { Icon: IconHistory, c: "var(--muted)", bg: "var(--faint-line)" },
  alternative: { Icon: IconBookmark, c: "var(--accent)", bg: "var(--accent-wash)" },
};

export function StateBadge({ state }: { state: Period["state"] | RosterSummary["state"] }) {
  const { t } = useTranslation();
  const { Icon, ...colours } = LOOKS[state];
  return (
    <Badge {...colours} tt="none" fz={12} fw={600} h={22} lts={0} leftSection={<Icon size={14} />}>
      {t(state === "superseded" || state === "alternative" ? `versions.${state}` : `period.state.${state}`)}
    </Badge>
  );
}
