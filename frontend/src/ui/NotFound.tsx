import { Button } from "@mantine/core";
import { IconMapOff } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "react-router";

import { Notice } from "./Notice";

export function NotFound() {
  const { t } = useTranslation();
  return (
    <Notice icon={IconMapOff} title={t("app.notFound")} hint={t("app.notFoundHint")}>
      <Button component={Link} to="/" variant="default">
        {t("app.home")}
      </Button>
    </Notice>
  );
}
