import { Alert, Anchor, Button, Group, Stack } from "@mantine/core";
import { readLocalStorageValue } from "@mantine/hooks";
import {
  IconAlertTriangle,
  IconCircleCheckFilled,
  IconCircleDashed,
  IconEye,
  IconInfoCircle,
  IconPlayerPlay,
} from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { Link, useNavigate } from "react-router";

import { api, body } from "../api/client";
import type { Period } from "../api/types";
import { refreshPeriod } from "../period/queries";
import { Loaded } from "../ui/Loaded";
import { Faults } from "./Faults";
import { ofPeriod, useSetup } from "./queries";
import { type Section, setupPath } from "./sections";
import classes from "./Setup.module.css";
import type { Setup } from "./types";

type Needed = "people" | "shifts" | "demand" | "airports" | "flights";

const MARKS = { done: IconCircleCheckFilled, missing: IconCircleDashed, review: IconEye };

/** What the period came with, and the steps to its first roster. */
export function Checklist({ period }: { period: Period }) {
  return <Loaded query={useSetup(period.id)}>{(setup) => <Steps period={period} setup={setup} />}</Loaded>;
}

function Steps({ period, setup }: { period: Period; setup: Setup }) {
  const { t } = useTranslation();
  const { previous } = setup;
  const link = (section: Section) => (
    <Anchor component={Link} to={setupPath(period.id, section)} inherit>
      {t(`setup.sections.${section}`)}
    </Anchor>
  );
  const reviews = previous ? (["absences", "certifications"] as const) : (["rules"] as const);
  return (
    <Stack gap="sm" maw={680}>
      {(setup.opened || setup.previous_published) && (
        <Alert color="gray" p="xs" role="note" icon={<IconInfoCircle size={18} />}>
          {setup.opened} {setup.previous_published && t("setup.checklist.history")}
        </Alert>
      )}
      {previous && !setup.previous_published && (
        <Warning>
          {t("setup.checklist.unpublished")}{" "}
          <Anchor component={Link} to={`/periods/${previous}`} inherit underline="always">
            {t("setup.checklist.previous")}
          </Anchor>
        </Warning>
      )}
      <ol className={classes.steps}>
        {setup.steps.map(({ table, count }) => (
          <Step key={table} state={count ? "done" : "missing"} title={link(table as Needed)}>
            {count ? t("setup.checklist.entered", { count }) : t(`setup.checklist.needs.${table as Needed}`)}
          </Step>
        ))}
        {[...reviews, ...(setup.flies && !previous ? (["costs"] as const) : [])].map((section) => (
          <Step key={section} state="review" title={link(section)}>
            {t(`setup.checklist.review.${section}`)}
          </Step>
        ))}
        <Step
          state={(period.draft ?? period.published) ? "done" : "missing"}
          title={t("setup.checklist.roster")}
        >
          {period.state === "empty" ? (
            <FirstRoster period={period} ready={setup.ready} />
          ) : (
            t(`period.state.${period.state}`)
          )}
        </Step>
      </ol>
      {setup.doubts.length > 0 && (
        <Warning>
          <b>{t("setup.checklist.doubts")}</b>
          {setup.doubts.map((doubt) => (
            <div key={doubt}>{doubt}</div>
          ))}
        </Warning>
      )}
    </Stack>
  );
}

function Warning({ children }: { children: ReactNode }) {
  return (
    <Alert
      bg="var(--warn-wash)"
      p="xs"
      role="note"
      icon={<IconAlertTriangle size={18} color="var(--warn)" />}
    >
      {children}
    </Alert>
  );
}

function Step({
  state,
  title,
  children,
}: {
  state: keyof typeof MARKS;
  title: ReactNode;
  children: ReactNode;
}) {
  const { t } = useTranslation();
  const Mark = MARKS[state];
  return (
    <li data-state={state}>
      <Mark size={20} role="img" aria-label={t(`setup.checklist.states.${state}`)} />
      <div>
        <b>{title}</b>
        <div>{children}</div>
      </div>
    </li>
  );
}

function FirstRoster({ period, ready }: { period: Period; ready: boolean }) {
  const { t } = useTranslation();
  const navigate = useNavigate();
  const start = useMutation({
    async mutationFn(how: "solve" | "hand") {
      const time_limit = readLocalStorageValue({ key: "rosterweb.timeLimit", defaultValue: 60 });
      const path = ofPeriod(period.id);
      if (how === "solve")
        await body(api.POST("/api/periods/{id}/solve/", { ...path, body: { time_limit } }));
      else await body(api.POST("/api/periods/{id}/draft/", path));
      await refreshPeriod(period.id);
    },
    onSuccess: () => navigate(`/periods/${period.id}`),
  });
  const as = (how: "solve" | "hand") => ({
    size: "xs",
    disabled: !ready,
    loading: start.isPending && start.variables === how,
    onClick: () => start.mutate(how),
  });
  return (
    <Stack gap={8}>
      {t(ready ? "setup.checklist.rosterHint" : "setup.checklist.notReady")}
      <Group gap="xs">
        <Button {...as("solve")} leftSection={<IconPlayerPlay size={14} />}>
          {t("setup.checklist.solve")}
        </Button>
        <Button {...as("hand")} variant="default">
          {t("setup.checklist.byHand")}
        </Button>
      </Group>
      <Faults error={start.error} />
    </Stack>
  );
}
