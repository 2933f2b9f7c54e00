import {
  Button,
  Checkbox,
  Divider,
  NativeSelect,
  Popover,
  SegmentedControl,
  SimpleGrid,
  Stack,
  Text,
} from "@mantine/core";
import { IconAdjustmentsHorizontal, IconPrinter } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";

import { ZONES } from "../time/zone";
import { zoneNote } from "./notes";
import type { Shown } from "./useShown";
import { CHOICES, FACETS, type View } from "./view";

interface Props {
  shown: Shown;
  roomy: boolean;
  /** The switch of scale, where the toolbar has no room for it. */
  scales: ReactNode;
}

export function ViewOptions({ shown, roomy, scales }: Props) {
  const { t } = useTranslation();
  const { view, change } = shown;
  const icon = <IconAdjustmentsHorizontal size={16} />;
  return (
    <Popover position="bottom-start" width={300} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button
          size="xs"
          px={8}
          flex="none"
          variant="default"
          aria-label={t("view.options")}
          leftSection={roomy && icon}
        >
          {roomy ? t("view.options") : icon}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="sm">
        <Stack gap="xs">
          {scales}
          {view.by === "people" && <PeopleOptions shown={shown} />}
          <SegmentedControl
            size="xs"
            aria-label={t("view.zone")}
            value={view.zone}
            onChange={(zone) => change({ zone })}
            data={ZONES.map((value) => ({ value, label: t(`view.zones.${value}`) }))}
          />
          <Text size="xs" c="dimmed" mt={-4}>
            {zoneNote(shown, t)}
          </Text>
          {!roomy && (
            <Button
              size="xs"
              variant="default"
              leftSection={<IconPrinter size={16} />}
              onClick={() => window.print()}
            >
              {t("view.print")}
            </Button>
          )}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}

function PeopleOptions({ shown: { view, change, facets } }: { shown: Shown }) {
  const { t } = useTranslation();
  const present = FACETS.filter((facet) => facets[facet].length > 0);
  return (
    <>
      {present.map((facet) => (
        <NativeSelect
          key={facet}
          size="xs"
          label={t(`view.facets.${facet}`)}
          value={view[facet]}
          onChange={(event) => change({ [facet]: event.target.value })}
          data={[{ value: "", label: t("view.any") }, ...facets[facet]]}
        />
      ))}
      <Checkbox
        size="xs"
        my={2}
        label={t("view.violations")}
        checked={view.violations}
        onChange={(event) => change({ violations: event.target.checked })}
      />
      <Divider />
      <SimpleGrid cols={present.length > 0 ? 2 : 1} spacing="xs">
        {present.length > 0 && (
          <NativeSelect
            size="xs"
            label={t("view.group")}
            value={view.group}
            onChange={(event) => change({ group: event.target.value as View["group"] })}
            data={[
              { value: "none", label: t("view.ungrouped") },
              ...present.map((value) => ({ value, label: t(`view.facets.${value}`) })),
            ]}
          />
        )}
        <NativeSelect
          size="xs"
          label={t("view.sort")}
          value={view.sort}
          onChange={(event) => change({ sort: event.target.value as View["sort"] })}
          data={CHOICES.sort.map((value) => ({ value, label: t(`view.sorts.${value}`) }))}
        />
      </SimpleGrid>
      <Divider />
    </>
  );
}
