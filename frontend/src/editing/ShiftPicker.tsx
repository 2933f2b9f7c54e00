import { Checkbox, Group, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";

import { Chip } from "../shifts/Chip";
import { tintOf } from "../shifts/palette";
import { placeOf } from "../squads/squads";
import { dotted, folded } from "../ui/text";
import { type Choice, Choices, stepThrough } from "./Choices";
import { useEditor } from "./editor";
import { exchange, give } from "./gestures";
import { dateIn, daysOf, type Piece } from "./pieces";
import { placesOn } from "./places";
import type { Assignment, Block, Edit } from "./types";

interface Props {
  block: Block;
  /** The shift that the choice takes the place of. Without one, it is added to every cell of the block. */
  replacing?: Piece;
  onDone: () => void;
}

export function ShiftPicker({ block, replacing, onDone }: Props) {
  const { t } = useTranslation();
  const { calendar, apply } = useEditor();
  const [search, setSearch] = useState("");
  const [standby, setStandby] = useState(replacing?.rows[0]!.kind === "standby");

  const all = useMemo(() => {
    const dates = replacing ? [replacing.rows[0]!.date] : daysOf(block).map((day) => dateIn(calendar, day));
    return placesOn(calendar, dates).flatMap(({ shift, role, squad, open }) => {
      const kind = standby && !shift.training ? "standby" : "shift";
      const rows = block.people.flatMap((person) =>
        dates.map((date): Assignment => ({
          person,
          activity: shift.id,
          date,
          role,
          squad,
          kind,
          origin: "",
        })),
      );
      const edit = replacing
        ? exchange(calendar, [replacing], [{ rows, pinned: replacing.pinned }])
        : give(calendar, rows);
      if (!edit) return [];
      const text = dotted(shift.name, ...placeOf({ role, squad }, t), shift.training && t("duty.training"));
      const label = (
        <>
          <Chip tint={tintOf(shift)} kind={kind}>
            {shift.id}
          </Chip>
          <span>
            {text} <small>{`${shift.start}–${shift.end}`}</small>
          </span>
          {open > 0 && <b>{t("findings.open", { count: open })}</b>}
        </>
      );
      return {
        key: [shift.id, role, squad].join("\n"),
        id: folded(shift.id),
        text: folded(text),
        label,
        edit,
      };
    });
  }, [calendar, block, replacing, standby, t]);

  // Typing a shift's id and Enter gives that shift, though other names may hold the same letters.
  const wanted = folded(search).trim();
  const choices: Choice[] = all
    .filter(({ id, text }) => wanted.split(/\s+/).every((word) => `${id} ${text}`.includes(word)))
    .sort((a, b) => Number(b.id === wanted) - Number(a.id === wanted));

  function choose(edit: Edit) {
    onDone();
    void apply(edit);
  }

  return (
    <div onKeyDown={stepThrough}>
      <Group mb="xs" gap="sm" wrap="nowrap">
        <TextInput
          data-autofocus
          type="search"
          size="xs"
          flex={1}
          aria-label={t("editing.shifts.search")}
          placeholder={t("editing.shifts.search")}
          leftSection={<IconSearch size={14} />}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || event.nativeEvent.isComposing || !choices[0]) return;
            event.preventDefault();
            choose(choices[0].edit);
          }}
        />
        <Checkbox
          size="xs"
          label={t("editing.shifts.standby")}
          checked={standby}
          onChange={(event) => setStandby(event.target.checked)}
        />
      </Group>
      <Choices choices={choices} onChoose={choose} />
    </div>
  );
}
