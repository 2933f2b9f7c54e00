import { Badge } from "@mantine/core";
import { IconCircleCheck, IconCircleDashed, IconPencil, IconProgress } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import type { Period } from "../api/types";

const LOOKS = {
  empty: { Icon: IconCircleDashed, c: "var(--muted)", bg: "var(--faint-line)" },
  solving: { Icon: IconProgress, c: "var(--accent)", bg: "var(--accent-wash)" },
  draft: { Icon: IconPencil, c: "var(--warn)", bg: "var(--warn-wash)" },
  published: { Icon: IconCircleCheck, c: "var(--good)", bg: "#e3f4ea" },
};

export function StateBadge({ state }: { state: Period["state"] }) {
  const { t } = useTranslation();
  const { Icon, ...colours } = LOOKS[state];
  return (
    <Badge {...colours} tt="none" fz={12} fw={600} h={22} lts={0} leftSection={<Icon size={14} />}>
      {t(`period.state.${state}`)}
    </Badge>
  );
}
