import { Button } from "@mantine/core";
import { IconVersionsOff } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useParams } from "react-router";

import type { Period, RosterSummary } from "../api/types";
import { Loaded } from "../ui/Loaded";
import { NotFound } from "../ui/NotFound";
import { Notice } from "../ui/Notice";
import { inUseAs, useAskedVersion, useShowVersion } from "../versions/address";
import { useVersions } from "../versions/queries";
import { usePeriod } from "./queries";

export interface Shown {
  period: Period;
  roster: RosterSummary | null;
  /** Why the period could not be refreshed. */
  error: Error | null;
}

interface Props {
  children: (shown: Shown) => ReactNode;
}

/** Loads the period that the address names, and picks the version that it asks for. */
export function PeriodRoute({ children }: Props) {
  const { id = "" } = useParams();
  if (!/^\d+$/.test(id)) return <NotFound />;
  return (
    <PeriodLoader key={id} id={Number(id)}>
      {children}
    </PeriodLoader>
  );
}

function PeriodLoader({ id, children }: Props & { id: number }) {
  const query = usePeriod(id);
  return (
    <Loaded query={query}>
      {(period) => (
        <VersionLoader period={period} error={query.error}>
          {children}
        </VersionLoader>
      )}
    </Loaded>
  );
}

/** Every version is drawn at the same place in the tree, so the calendar keeps its state from one to the next. */
function VersionLoader({ period, error, children }: Props & Omit<Shown, "roster">) {
  const { t } = useTranslation();
  const asked = useAskedVersion();
  const show = useShowVersion(period);
  const inUse = inUseAs(asked, period);
  const versions = useVersions(period, inUse === undefined);
  const roster = inUse === undefined ? versions.data?.find(({ id }) => String(id) === asked) : inUse;
  if (roster !== undefined) return children({ period, roster, error });
  return (
    <Loaded query={versions}>
      {() => (
        <Notice icon={IconVersionsOff} title={t("versions.gone")} hint={t("versions.goneHint")}>
          <Button variant="default" onClick={() => show()}>
            {t("versions.back")}
          </Button>
        </Notice>
      )}
    </Loaded>
  );
}
