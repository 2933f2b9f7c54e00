import { Modal, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import type { Sheet } from "../calendar/sheet";
import { OpenSeat, seatKey } from "../findings/OpenSeat";
import { SolveForm } from "../solve/SolveForm";
import { shortSquad } from "../squads/squads";
import { todayIn } from "../time/days";
import { LongList } from "../ui/LongList";
import { dotted } from "../ui/text";
import classes from "./Editing.module.css";
import { type Editor, useEditor } from "./editor";
import { LegEditor } from "./LegEditor";
import { dateIn, type Piece } from "./pieces";
import { what } from "./sentences";
import { ShiftPicker } from "./ShiftPicker";
import type { Block } from "./types";

export type Task =
  | { kind: "shift"; block: Block; replacing?: Piece }
  | { kind: "legs"; person: string; day: number }
  | { kind: "seats"; day: number }
  | { kind: "solve"; block: Block };

/** "Ann · 1 Mar – 3 Mar". A block without people stands for everyone. */
export function blockText({ people, first, last }: Block, { calendar, voice }: Editor): string {
  const { t, formats, nameOf } = voice;
  return dotted(
    people.length === 1
      ? nameOf(people[0]!)
      : t("measure.people", { count: people.length || calendar.people.length }),
    formats.days(dateIn(calendar, first), dateIn(calendar, last)),
  );
}

function titleOf(task: Task, editor: Editor): string {
  const { calendar, voice } = editor;
  const { t } = voice;
  switch (task.kind) {
    case "shift":
      return task.replacing
        ? dotted(
            t("editing.shifts.change", { what: what(task.replacing.rows, voice) }),
            voice.nameOf(task.replacing.person),
          )
        : dotted(t("editing.shifts.add"), blockText(task.block, editor));
    case "legs":
      return dotted(t("editing.legs.title"), voice.nameOf(task.person));
    case "seats":
      return dotted(t("findings.openSeats"), voice.formats.day(dateIn(calendar, task.day)));
    case "solve":
      return dotted(t("editing.solve.title"), blockText(task.block, editor));
  }
}

interface Props {
  sheet: Sheet;
  task: Task;
  onClose: () => void;
}

/** The commands that need a choice. Whoever opens it takes the focus back. */
export function EditDialog({ sheet, task, onClose }: Props) {
  const { t } = useTranslation();
  const editor = useEditor();
  return (
    <Modal
      opened
      onClose={onClose}
      returnFocus={false}
      size={task.kind === "legs" ? 640 : 480}
      title={titleOf(task, editor)}
      classNames={{ title: classes.title }}
      overlayProps={{ backgroundOpacity: 0.15 }}
      transitionProps={{ duration: 0 }}
      closeButtonProps={{ "aria-label": t("app.close") }}
    >
      {task.kind === "shift" && (
        <ShiftPicker block={task.block} replacing={task.replacing} onDone={onClose} />
      )}
      {task.kind === "legs" && <LegEditor person={task.person} day={task.day} />}
      {task.kind === "seats" && <DaySeats sheet={sheet} day={task.day} />}
      {task.kind === "solve" && <SolveBlock block={task.block} onStarted={onClose} />}
    </Modal>
  );
}

function DaySeats({ sheet, day }: { sheet: Sheet; day: number }) {
  const { t } = useTranslation();
  const { calendar } = useEditor();
  const date = dateIn(calendar, day);
  const seats = calendar.cover.filter(
    (seat) => seat.date === date && (seat.missing > 0 || shortSquad(sheet.squads, seat)),
  );
  if (seats.length === 0) return <Text size="sm">{t("measure.noOpenSeats")}</Text>;
  return (
    <LongList items={seats}>
      {(seat) => <OpenSeat key={seatKey(seat)} sheet={sheet} seat={seat} startsOpen={seats.length === 1} />}
    </LongList>
  );
}

function SolveBlock({ block, onStarted }: { block: Block; onStarted: () => void }) {
  const { t } = useTranslation();
  const { calendar, period } = useEditor();
  const [from, last_day] = [dateIn(calendar, block.first), dateIn(calendar, block.last)];
  // Naming a first day would let the solve change what crew have already worked.
  const today = todayIn(period.timezone);
  const first_day = period.published && from < today ? today : from;
  if (last_day < first_day) return <Text size="sm">{t("editing.solve.allPast")}</Text>;
  const people = block.people.length ? block.people : undefined;
  return <SolveForm period={period} only={{ people, first_day, last_day }} onStarted={onStarted} />;
}
