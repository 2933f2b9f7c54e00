import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import type { Cover } from "../api/types";
import { useFormats } from "../i18n/format";
import { Chip } from "../shifts/Chip";
import { roleText } from "../ui/text";
import classes from "./Findings.module.css";
import { Reasons, type SeatProps } from "./Reasons";

export function OpenSeat({ onOpen, ...props }: SeatProps & { onOpen: (seat: Cover) => void }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const [opened, setOpened] = useState(false);
  const { sheet, seat } = props;
  const flight = seat.origin ? sheet.flights.find(({ seats }) => seats.includes(seat)) : undefined;
  const Chevron = opened ? IconChevronDown : IconChevronRight;
  return (
    <div className={classes.seat}>
      <button
        type="button"
        aria-expanded={opened}
        onClick={() => {
          setOpened(!opened);
          onOpen(seat);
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
        <b>{t("findings.open", { count: seat.open })}</b>
      </button>
      {opened && <Reasons {...props} />}
    </div>
  );
}
