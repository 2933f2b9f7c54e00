import { ActionIcon, NativeSelect, Stack, Text } from "@mantine/core";
import { IconArrowsLeftRight } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import type { Period, RosterSummary } from "../api/types";
import { Loaded } from "../ui/Loaded";
import { Comparison } from "./Comparison";
import { currentOf, useVersions, type Version } from "./queries";
import { titleOf } from "./title";
import classes from "./Versions.module.css";

/** Opens on `version` and its likeliest counterpart; either can then be changed. */
export function CompareAny({ period, version }: { period: Period; version: RosterSummary }) {
  return (
    <Loaded query={useVersions(period)}>
      {(versions) => <Chosen period={period} versions={versions} first={version.id} />}
    </Loaded>
  );
}

function Chosen({ period, versions, first }: { period: Period; versions: Version[]; first: number }) {
  const { t } = useTranslation();
  const [[beforeId, afterId], setIds] = useState((): (number | undefined)[] => {
    const others = versions.filter(({ id }) => id !== first);
    const current = others.find(({ id }) => id === currentOf(period)?.id);
    const earlier = others.find(({ state }) => state === "published") ?? others.at(-1);
    return current ? [first, current.id] : [earlier?.id, first];
  });
  const [before, after] = [beforeId, afterId].map((chosen) => versions.find(({ id }) => id === chosen));
  const options = versions.toReversed().map((each) => ({ value: String(each.id), label: titleOf(each, t) }));
  const select = (label: string, chosen: Version | undefined, onChange: (id: number) => void) => (
    <NativeSelect
      size="xs"
      label={label}
      data={chosen ? options : ["", ...options]}
      value={String(chosen?.id ?? "")}
      onChange={(event) => onChange(Number(event.target.value))}
    />
  );
  return (
    <Stack gap="sm">
      <div className={classes.choice}>
        {select(t("versions.from"), before, (id) => setIds([id, afterId]))}
        <ActionIcon
          variant="default"
          size={30}
          aria-label={t("versions.swap")}
          onClick={() => setIds([afterId, beforeId])}
        >
          <IconArrowsLeftRight size={16} />
        </ActionIcon>
        {select(t("versions.to"), after, (id) => setIds([beforeId, id]))}
      </div>
      {before && after && before !== after ? (
        <Comparison key={`${before.id} ${after.id}`} period={period} pair={{ before, after }} />
      ) : (
        <Text size="sm" c="dimmed" ta="center" py="xl">
          {t("versions.chooseTwo")}
        </Text>
      )}
    </Stack>
  );
}
