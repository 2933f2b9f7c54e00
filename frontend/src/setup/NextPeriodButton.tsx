import { Button, Popover } from "@mantine/core";
import { IconCalendarPlus } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { useNavigate } from "react-router";

import { api, body } from "../api/client";
import type { Period } from "../api/types";
import { addDays, dayOfMonth } from "../time/days";
import { Faults } from "./Faults";
import { ofPeriod, refreshAllBut } from "./queries";
import { setupPath } from "./sections";

/** Opens the period after the unit's `last`, and goes to the page that says what was carried over. */
export function NextPeriodButton({ last }: { last: Period }) {
  const { t } = useTranslation();
  const navigate = useNavigate();
  const open = useMutation({
    mutationFn: () => body(api.POST("/api/periods/{id}/next/", ofPeriod(last.id))),
    onSuccess: ({ id }) => navigate(setupPath(id)),
    onSettled: () => refreshAllBut(),
  });
  const isMonth = last.days <= 31 && dayOfMonth(last.start) === 1 && dayOfMonth(addDays(last.end, 1)) === 1;
  return (
    <Popover opened={open.isError} onDismiss={open.reset} withRoles={false} width={320} shadow="md">
      <Popover.Target>
        <Button
          size="xs"
          variant="default"
          leftSection={<IconCalendarPlus size={14} />}
          loading={open.isPending}
          onClick={() => open.mutate()}
        >
          {t(isMonth ? "setup.nextMonth" : "setup.nextPeriod")}
        </Button>
      </Popover.Target>
      <Popover.Dropdown p={0}>
        <Faults error={open.error} />
      </Popover.Dropdown>
    </Popover>
  );
}
