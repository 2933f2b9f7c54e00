import { Button } from "@mantine/core";
import { IconFirstAidKit } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useSearchParams } from "react-router";

import type { Period } from "../api/types";
import { isActive } from "../shortage/queries";
import { Loaded } from "../ui/Loaded";
import { Dialog } from "../versions/Dialog";
import { useRepair } from "./queries";
import { ReportForm } from "./ReportForm";
import type { Repair } from "./types";
import { WaysOut } from "./WaysOut";

// The dialog is open while the address has `repair`. Links about a flagged roster give it this value.
const FLAGGED = "1";

function isPending(repair: Repair | null | undefined): boolean {
  return !!repair && (repair.waiting || isActive(repair.job));
}

export function RepairButton({ period }: { period: Period }) {
  const { t } = useTranslation();
  const [params, setParams] = useSearchParams();
  const query = useRepair(period);
  const pending = isPending(query.data?.repair);

  function show(value: string | null) {
    const next = new URLSearchParams(params);
    if (value) next.set("repair", value);
    else next.delete("repair");
    setParams(next, { replace: true });
  }

  return (
    <>
      <Button
        size="xs"
        variant={pending ? "light" : "default"}
        leftSection={<IconFirstAidKit size={14} />}
        onClick={() => show("open")}
      >
        {t(pending ? "repair.pending" : "repair.action")}
      </Button>
      <Dialog wide opened={params.has("repair")} onClose={() => show(null)} title={t("repair.title")}>
        <Loaded query={query}>
          {({ repair }) => (
            <Steps
              period={period}
              repair={repair}
              flagged={params.get("repair") === FLAGGED}
              onClose={() => show(null)}
            />
          )}
        </Loaded>
      </Dialog>
    </>
  );
}

interface StepsProps {
  period: Period;
  repair: Repair | null;
  flagged: boolean;
  onClose: () => void;
}

function Steps({ period, repair, flagged, onClose }: StepsProps) {
  const [isReporting, setReporting] = useState(!isPending(repair));
  const roster = period.draft ?? period.published;
  if (repair && !isReporting)
    return (
      <WaysOut
        key={repair.job.id}
        period={period}
        repair={repair}
        onAnother={() => setReporting(true)}
        onClose={onClose}
      />
    );
  return (
    roster && (
      <ReportForm
        period={period}
        roster={roster}
        flagged={flagged}
        onStarted={() => setReporting(false)}
        onCancel={isPending(repair) ? () => setReporting(false) : onClose}
      />
    )
  );
}
