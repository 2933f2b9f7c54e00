import { Alert, Button, Input, Popover, SegmentedControl, Stack } from "@mantine/core";
import { useDisclosure, useLocalStorage } from "@mantine/hooks";
import { IconPlayerPlay } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import type { Period } from "../api/types";
import { refreshPeriod } from "../period/queries";
import { ErrorAlert } from "../ui/ErrorAlert";

const LIMITS_SECONDS = [10, 30, 60, 300, 1800];

export function SolveButton({ period, onStarted }: { period: Period; onStarted: () => void }) {
  const { t } = useTranslation();
  const [opened, popover] = useDisclosure();
  const [limit, setLimit] = useLocalStorage({ key: "rosterweb.timeLimit", defaultValue: 60 });
  const solve = useMutation({
    mutationFn: () =>
      body(
        api.POST("/api/periods/{id}/solve/", {
          params: { path: { id: period.id } },
          body: { time_limit: limit },
        }),
      ),
    onSuccess() {
      popover.close();
      onStarted();
    },
    onSettled: () => refreshPeriod(period.id),
  });
  const first = period.state === "empty";

  return (
    <Popover
      opened={opened}
      onDismiss={popover.close}
      position="bottom-end"
      width={350}
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <Button
          size="xs"
          variant={first ? "filled" : "default"}
          leftSection={<IconPlayerPlay size={14} />}
          onClick={popover.toggle}
        >
          {t(first ? "solve.action" : "solve.again")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p="md">
        <Stack gap="sm">
          <Input.Wrapper
            label={t("solve.timeLimit")}
            labelElement="div"
            description={t("solve.timeLimitHint")}
          >
            <SegmentedControl
              fullWidth
              size="xs"
              mt={8}
              aria-label={t("solve.timeLimit")}
              value={String(limit)}
              onChange={(value) => setLimit(Number(value))}
              data={LIMITS_SECONDS.map((seconds) => ({
                value: String(seconds),
                label:
                  seconds < 60
                    ? t("measure.seconds", { value: seconds })
                    : t("measure.minutes", { value: seconds / 60 }),
              }))}
            />
          </Input.Wrapper>
          {!first && (
            <Alert color="gray" p="xs" role="note">
              <div>{t(period.draft ? "solve.fromDraft" : "solve.fromPublished")}</div>
              <div>{t("solve.onlyImproves")}</div>
            </Alert>
          )}
          <ErrorAlert error={solve.error} />
          <Button data-autofocus loading={solve.isPending} onClick={() => solve.mutate()}>
            {t("solve.start")}
          </Button>
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
