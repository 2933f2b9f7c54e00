import { Button } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import { Notice } from "../ui/Notice";

export function Crash() {
  const { t } = useTranslation();
  return (
    <Notice icon={IconAlertTriangle} title={t("error.crash")}>
      <Button variant="default" onClick={() => location.reload()}>
        {t("error.retry")}
      </Button>
    </Notice>
  );
}
