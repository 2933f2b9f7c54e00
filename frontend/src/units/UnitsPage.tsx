import { Code, Container, Stack, Title } from "@mantine/core";
import { IconBuildingAirport } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { PageTitle } from "../ui/PageTitle";
import { UnitCard } from "./UnitCard";

const POLL_MS = 2000;

export function UnitsPage() {
  const { t } = useTranslation();
  const query = useQuery({
    queryKey: ["units"],
    queryFn: () => body(api.GET("/api/units/")),
    refetchInterval: ({ state }) =>
      state.data?.some((unit) => unit.periods.some((period) => period.state === "solving")) ? POLL_MS : false,
  });
  return (
    <Container size={1000} py="lg">
      <PageTitle>{t("app.units")}</PageTitle>
      <Title size="h3" mb="md">
        {t("app.units")}
      </Title>
      <Loaded query={query}>
        {(units) =>
          units.length ? (
            <Stack>
              {units.map((unit) => (
                <UnitCard key={unit.id} unit={unit} />
              ))}
            </Stack>
          ) : (
            <Notice icon={IconBuildingAirport} title={t("units.none")} hint={t("units.noneHint")}>
              <Code>rosterweb import PLAN</Code>
            </Notice>
          )
        }
      </Loaded>
    </Container>
  );
}
