import { Button } from "@mantine/core";
import { IconSettings } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";

import type { Period } from "../api/types";
import { setupPath } from "./sections";

export function SetupLink({ period }: { period: Period }) {
  const { t } = useTranslation();
  return (
    <Button
      component={Link}
      to={setupPath(period.id)}
      size="xs"
      variant="default"
      leftSection={<IconSettings size={14} />}
    >
      {t("setup.title")}
    </Button>
  );
}
