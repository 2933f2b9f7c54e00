import { Button, Drawer, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import { ErrorAlert } from "../ui/ErrorAlert";
import { Loaded } from "../ui/Loaded";
import { dotted } from "../ui/text";
import classes from "./Editing.module.css";
import { useEditor } from "./editor";
import { useHistory } from "./queries";
import { changeSentence } from "./sentences";

export function HistoryDrawer({ opened, onClose }: { opened: boolean; onClose: () => void }) {
  const { t } = useTranslation();
  return (
    <Drawer
      opened={opened}
      onClose={onClose}
      position="right"
      size={420}
      title={t("editing.history.title")}
      classNames={{ title: classes.title }}
      overlayProps={{ backgroundOpacity: 0.15 }}
      closeButtonProps={{ "aria-label": t("app.close") }}
    >
      <Changes />
    </Drawer>
  );
}

function Changes() {
  const { t } = useTranslation();
  const { calendar, voice } = useEditor();
  const query = useHistory(calendar);
  return (
    <Loaded query={query}>
      {({ pages }) => (
        <>
          {pages[0]!.changes.length === 0 && <Text c="dimmed">{t("editing.history.none")}</Text>}
          <ol className={classes.history}>
            {pages
              .flatMap(({ changes }) => changes)
              .map((change) => (
                <li key={change.id}>
                  {changeSentence(change, voice)}
                  <small>
                    {dotted(
                      change.by ?? t("editing.history.commandLine"),
                      voice.formats.moment(change.at, calendar.timezone),
                      change.version !== null && t("editing.history.version", { version: change.version }),
                    )}
                  </small>
                </li>
              ))}
          </ol>
          <ErrorAlert error={query.error} />
          {query.hasNextPage && (
            <Button
              variant="subtle"
              size="xs"
              fullWidth
              loading={query.isFetchingNextPage}
              onClick={() => void query.fetchNextPage()}
            >
              {t("editing.history.earlier")}
            </Button>
          )}
        </>
      )}
    </Loaded>
  );
}
