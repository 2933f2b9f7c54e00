import { Alert, Button, Input, SegmentedControl, Stack } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";

import { api, body } from "../api/client";
import type { Period } from "../api/types";
import { refreshPeriod } from "../period/queries";
import { ErrorAlert } from "../ui/ErrorAlert";

const LIMITS_SECONDS = [10, 30, 60, 300, 1800];

interface Props {
  period: Period;
  /** All that the solve may change. */
  only?: { people?: string[]; first_day: string; last_day: string };
  onStarted: () => void;
}

export function SolveForm({ period, only, onStarted }: Props) {
  const { t } = useTranslation();
  const [limit, setLimit] = useLocalStorage({
    key: "rosterweb.timeLimit",
    defaultValue: 60,
    getInitialValueInEffect: false,
  });
  const solve = useMutation({
    mutationFn: () =>
      body(
        api.POST("/api/periods/{id}/solve/", {
          params: { path: { id: period.id } },
          body: { time_limit: limit, ...only },
        }),
      ),
    onSuccess: onStarted,
    onSettled: () => refreshPeriod(period.id),
  });

  return (
    <Stack gap="sm">
      <Input.Wrapper label={t("solve.timeLimit")} labelElement="div" description={t("solve.timeLimitHint")}>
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
      {period.state !== "empty" && (
        <Alert color="gray" p="xs" role="note">
          <div>{t(period.draft ? "solve.fromDraft" : "solve.fromPublished")}</div>
          <div>{t(period.published ? "editing.solve.keepsPast" : "editing.solve.keeps")}</div>
          <div>{t("solve.onlyImproves")}</div>
        </Alert>
      )}
      <ErrorAlert error={solve.error} />
      <Button data-autofocus loading={solve.isPending} onClick={() => solve.mutate()}>
        {t("solve.start")}
      </Button>
    </Stack>
  );
}
