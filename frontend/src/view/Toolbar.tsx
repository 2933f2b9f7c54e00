import { ActionIcon, Button, SegmentedControl, Text, Tooltip } from "@mantine/core";
import { IconLayoutSidebarRight, IconPrinter } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

import type { RosterSummary } from "../api/types";
import { Counts } from "../findings/Counts";
import { useFormats } from "../i18n/format";
import { dotted } from "../ui/text";
import { ActiveFilters } from "./ActiveFilters";
import { zoneNote } from "./notes";
import { ScaleSwitch } from "./ScaleSwitch";
import { Search } from "./Search";
import { Stepper } from "./Stepper";
import classes from "./Toolbar.module.css";
import type { Shown } from "./useShown";
import { ViewOptions } from "./ViewOptions";

interface Props {
  roster: RosterSummary;
  shown: Shown;
  roomy: boolean;
  selectedDay: () => number | undefined;
  /** Brings a day into view. */
  onDay: (day: number) => void;
  panelOpen: boolean;
  onPanel: (open: boolean) => void;
  /** The tools that change the roster. */
  children?: ReactNode;
}

export function Toolbar({ roster, shown, roomy, selectedDay, onDay, panelOpen, onPanel, children }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const { sheet, view, change } = shown;
  const { published_at, published_by } = roster;
  const byPerson = view.by === "people";
  const scales = byPerson && <ScaleSwitch shown={shown} selectedDay={selectedDay} />;
  const timeZone = view.zone === "utc" ? "UTC" : sheet.timezone;
  const note = dotted(
    zoneNote(shown, t),
    published_at && t("period.publishedAt", { at: formats.moment(published_at, timeZone) }),
    published_by,
  );

  return (
    <div className={classes.toolbar}>
      <div className={classes.find}>
        {sheet.flights.length > 0 && (
          <SegmentedControl
            size="xs"
            flex="none"
            aria-label={t("calendar.view")}
            value={view.by}
            onChange={(by) => change({ by })}
            data={[
              { value: "people", label: t("calendar.people") },
              { value: "flights", label: t("flights.title") },
            ]}
          />
        )}
        <Search shown={shown} roomy={roomy} />
        <ViewOptions shown={shown} roomy={roomy} scales={!roomy && scales} />
      </div>
      {roomy && scales}
      {byPerson && <Stepper shown={shown} onDay={onDay} />}
      {roomy && (
        <Text className={classes.note} size="xs" c="dimmed" truncate title={note}>
          {note}
        </Text>
      )}
      <div className={classes.end}>
        {children}
        {roomy && (
          <Tooltip label={t("view.print")}>
            <ActionIcon
              size={30}
              variant="subtle"
              color="gray"
              aria-label={t("view.print")}
              onClick={() => window.print()}
            >
              <IconPrinter size={16} />
            </ActionIcon>
          </Tooltip>
        )}
        <Button
          className={classes.findings}
          size="xs"
          px={8}
          h="auto"
          mih={30}
          variant="subtle"
          color="gray"
          aria-expanded={panelOpen}
          rightSection={<IconLayoutSidebarRight size={16} />}
          onClick={() => onPanel(!panelOpen)}
        >
          <Counts roster={roster} />
        </Button>
      </div>
      {byPerson && <ActiveFilters shown={shown} />}
    </div>
  );
}
