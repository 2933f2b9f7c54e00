import { Alert, Group, Pagination, Stack, Text, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconHistory, IconSearch } from "@tabler/icons-react";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";

import type { Period } from "../api/types";
import { Loaded } from "../ui/Loaded";
import { ChangedLines } from "./ChangedLines";
import { FiguresTable } from "./FiguresTable";
import { type Difference, type Pair, useDifference } from "./queries";
import { titleOf } from "./title";
import classes from "./Versions.module.css";

const TYPING_MS = 200;

/** Two versions side by side: their figures, then each person's changed duties. */
export function Comparison({ period, pair }: { period: Period; pair: Pair }) {
  const { t } = useTranslation();
  const [typed, setTyped] = useState("");
  const [search] = useDebouncedValue(typed.trim(), TYPING_MS);
  const [place, setPlace] = useState({ search, page: 1 });
  const page = place.search === search ? place.page : 1;
  const query = useDifference(period, pair, search, page);
  const top = useRef<HTMLDivElement>(null);
  const titles: [string, string] = [titleOf(pair.before, t), titleOf(pair.after, t)];

  const pages = (total: number) => (
    <Pagination
      size="sm"
      siblings={0}
      hideWithOnePage
      total={total}
      value={page}
      onChange={(chosen) => {
        setPlace({ search, page: chosen });
        top.current?.scrollIntoView({ block: "nearest" });
      }}
      getItemProps={(number) => ({ "aria-label": t("versions.page", { number }) })}
      getControlProps={(control) => ({
        "aria-label": t(control === "next" ? "versions.nextPage" : "versions.previousPage"),
      })}
    />
  );

  return (
    <Loaded query={query}>
      {(difference) => (
        <Stack gap="sm">
          <Summary difference={difference} />
          <FiguresTable difference={difference} titles={titles} currency={period.currency} />
          {difference.people > 0 && (
            <>
              <Group ref={top} gap="xs" className={classes.search}>
                <TextInput
                  size="xs"
                  type="search"
                  maxLength={200}
                  aria-label={t("versions.search")}
                  placeholder={t("versions.search")}
                  leftSection={<IconSearch size={14} />}
                  value={typed}
                  onChange={(event) => setTyped(event.target.value)}
                  // The comparison may be in a form, which Enter must not send.
                  onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
                />
                <Text size="xs" c="dimmed" role="status" mr="auto">
                  {difference.matches
                    ? t("measure.people", { count: difference.matches })
                    : t("calendar.noMatch", { search })}
                </Text>
                {pages(difference.pages)}
              </Group>
              {difference.lines.length > 0 && (
                <ChangedLines difference={difference} titles={titles} busy={query.isPlaceholderData} />
              )}
              {difference.pages > 1 && <Group justify="end">{pages(difference.pages)}</Group>}
            </>
          )}
        </Stack>
      )}
    </Loaded>
  );
}

function Summary({ difference: { duties, people, past } }: { difference: Difference }) {
  const { t } = useTranslation();
  return (
    <Alert color={past ? "yellow" : "gray"} p="xs" role="note" icon={past > 0 && <IconHistory size={18} />}>
      {duties === 0 ? (
        t("publish.unchanged")
      ) : (
        <>
          <b>{t("publish.changes", { count: duties, people: t("measure.people", { count: people }) })}</b>{" "}
          {past ? t("publish.past", { count: past }) : t("publish.nonePast")}
        </>
      )}
    </Alert>
  );
}
