import { Button, Container, Group, Stack, Title } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconBuildingAirport, IconPlus } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";

import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { PageTitle } from "../ui/PageTitle";
import { NewUnitDialog } from "./NewUnitDialog";
import { useUnits } from "./queries";
import { UnitCard } from "./UnitCard";

export function UnitsPage() {
  const { t } = useTranslation();
  const [adding, dialog] = useDisclosure();
  return (
    <Container size={1000} py="lg">
      <PageTitle>{t("app.units")}</PageTitle>
      <Group justify="space-between" mb="md">
        <Title size="h3">{t("app.units")}</Title>
        <Button size="xs" leftSection={<IconPlus size={14} />} onClick={dialog.open}>
          {t("setup.unit.add")}
        </Button>
      </Group>
      <Loaded query={useUnits()}>
        {(units) =>
          units.length ? (
            <Stack>
              {units.map((unit) => (
                <UnitCard key={unit.id} unit={unit} />
              ))}
            </Stack>
          ) : (
            <Notice icon={IconBuildingAirport} title={t("units.none")} hint={t("setup.unit.noneHint")} />
          )
        }
      </Loaded>
      {adding && <NewUnitDialog onClose={dialog.close} />}
    </Container>
  );
}
