import { Button, Drawer, Text } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconVersions } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";

import type { Period, RosterSummary } from "../api/types";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { useShowVersion } from "./address";
import { useVersions, type Version } from "./queries";
import { type Task, TaskDialog } from "./TaskDialog";
import { VersionRow } from "./VersionRow";
import classes from "./Versions.module.css";

const ORDER = ["draft", "published", "alternative", "superseded"];

function inOrder(versions: Version[]): Version[] {
  return versions.toSorted((a, b) => ORDER.indexOf(a.state) - ORDER.indexOf(b.state) || b.id - a.id);
}

export function VersionsButton({ period, shown }: { period: Period; shown: RosterSummary | null }) {
  const { t } = useTranslation();
  const [opened, drawer] = useDisclosure();
  const [task, setTask] = useState<Task | null>(null);
  const query = useVersions(period, opened);
  const show = useShowVersion(period);
  return (
    <>
      <Button size="xs" variant="default" leftSection={<IconVersions size={14} />} onClick={drawer.open}>
        {t("versions.title")}
      </Button>
      <Drawer
        opened={opened}
        onClose={drawer.close}
        closeOnEscape={task === null}
        position="right"
        size={440}
        title={t("versions.title")}
        closeButtonProps={{ "aria-label": t("app.close") }}
        styles={{ title: { fontWeight: 600 } }}
      >
        <Loaded query={query}>
          {(versions) =>
            versions.length === 0 ? (
              <Notice icon={IconVersions} title={t("versions.none")} hint={t("versions.noneHint")} />
            ) : (
              <>
                <ul className={classes.list}>
                  {inOrder(versions).map((version) => (
                    <VersionRow
                      key={version.id}
                      period={period}
                      version={version}
                      shown={version.id === shown?.id}
                      alone={versions.length === 1}
                      onTask={(kind) => setTask({ kind, version })}
                      onOpen={() => {
                        show(version);
                        drawer.close();
                      }}
                    />
                  ))}
                </ul>
                <Text size="xs" c="dimmed" mt="sm">
                  {t("versions.listHint")}
                </Text>
              </>
            )
          }
        </Loaded>
      </Drawer>
      <TaskDialog period={period} task={task} onClose={() => setTask(null)} onRestored={drawer.close} />
    </>
  );
}
