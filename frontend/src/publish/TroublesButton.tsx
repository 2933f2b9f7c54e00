import { Button, Stack, Text, Title } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { useTranslation } from "react-i18next";

import type { RosterSummary } from "../api/types";
import { useCalendar } from "../calendar/queries";
import { ViolationText } from "../findings/ViolationText";
import { useFormats } from "../i18n/format";
import { timesOf } from "../time/clock";
import { Loaded } from "../ui/Loaded";
import { LongList } from "../ui/LongList";
import { dotted } from "../ui/text";
import { Dialog } from "../versions/Dialog";
import type { Retimed } from "../versions/queries";

/** Lists what is now wrong with the published version. */
export function TroublesButton({ published, retimed }: { published: RosterSummary; retimed: Retimed[] }) {
  const { t } = useTranslation();
  const [opened, dialog] = useDisclosure();
  return (
    <>
      <Button size="compact-xs" variant="default" onClick={dialog.open}>
        {t(published.checked ? "versions.seeThem" : "versions.seeWhy")}
      </Button>
      <Dialog
        opened={opened}
        onClose={dialog.close}
        title={t("versions.troubles", { version: published.version })}
      >
        <Stack gap="sm">
          {(!published.checked || published.violations > published.waived) && (
            <Violations published={published} />
          )}
          {retimed.length > 0 && (
            <>
              <Title order={3} size="h6">
                {t("versions.retimedTitle")}
              </Title>
              <LongList items={retimed}>{(work, place) => <RetimedText key={place} work={work} />}</LongList>
            </>
          )}
        </Stack>
      </Dialog>
    </>
  );
}

/** Where the data cannot be checked, the calendar's error says why. */
function Violations({ published }: { published: RosterSummary }) {
  const { t } = useTranslation();
  return (
    <Loaded query={useCalendar(published)}>
      {({ violations, people }) => (
        <>
          <Title order={3} size="h6">
            {t("findings.violations")}
          </Title>
          <LongList items={violations.filter(({ waiver }) => !waiver)}>
            {(violation) => <ViolationText key={violation.key} violation={violation} people={people} />}
          </LongList>
        </>
      )}
    </Loaded>
  );
}

function RetimedText({ work: { activity, origin, date, people, told, now } }: { work: Retimed }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const [was, is] = [told, now].map((times) =>
    told.destination === now.destination ? timesOf(times) : `${timesOf(times)} ${times.destination}`,
  );
  return (
    <div>
      <Text size="sm" fw={600}>
        {dotted(origin ? `${activity} ${origin}–${told.destination}` : activity, formats.day(date))}
      </Text>
      <Text size="xs">
        {dotted(t("versions.toldAndNow", { told: was, now: is }), t("measure.people", { count: people }))}
      </Text>
    </div>
  );
}
