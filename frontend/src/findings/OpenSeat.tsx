import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import type { Cover } from "../api/types";
import type { Sheet } from "../calendar/sheet";
import { useFormats } from "../i18n/format";
import { Chip } from "../shifts/Chip";
import { roleText } from "../ui/text";
import { Candidates } from "./Candidates";
import classes from "./Findings.module.css";

interface Props {
  sheet: Sheet;
  seat: Cover;
  startsOpen?: boolean;
  onOpen?: (seat: Cover) => void;
}

export function seatKey({ date, shift, role, origin }: Cover): string {
  return [date, shift, role, origin].join("\n");
}

export function OpenSeat({ sheet, seat, startsOpen = false, onOpen }: Props) {
  const { t } = useTranslation();
  const formats = useFormats();
  const [opened, setOpened] = useState(startsOpen);
  const flight = seat.origin ? sheet.flights.find(({ seats }) => seats.includes(seat)) : undefined;
  const Chevron = opened ? IconChevronDown : IconChevronRight;
  return (
    <div className={classes.seat}>
      <button
        type="button"
        aria-expanded={opened}
        onClick={() => {
          setOpened(!opened);
          onOpen?.(seat);
        }}
      >
        <Chevron size={14} />
        <time dateTime={seat.date}>{formats.day(seat.date)}</time>
        {!flight && <Chip tint={sheet.palette.get(seat.shift)}>{seat.shift}</Chip>}
        <span className={classes.role}>
          {flight && (
            <span className={classes.flight}>
              <strong>{flight.number}</strong> {`${flight.origin}–${flight.destination}`}
            </span>
          )}
          {roleText(seat.role)}
        </span>
        <b>
          {seat.missing ? t("findings.open", { count: seat.open || seat.missing }) : t("findings.shortSquad")}
        </b>
      </button>
      {opened && <Candidates seat={seat} />}
    </div>
  );
}
