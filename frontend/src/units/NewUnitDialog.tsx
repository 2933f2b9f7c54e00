import { Alert, NativeSelect, Radio, SimpleGrid, Text, TextInput } from "@mantine/core";
import { IconInfoCircle } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { type ChangeEvent, useId, useState } from "react";
import { useTranslation } from "react-i18next";
import { useNavigate } from "react-router";

import { api, body } from "../api/client";
import type { components } from "../api/schema";
import { useFormats } from "../i18n/format";
import { FormDialog } from "../setup/FormDialog";
import { refreshAllBut } from "../setup/queries";
import { setupPath } from "../setup/sections";
import { addMonths, todayIn } from "../time/days";
import { Loaded } from "../ui/Loaded";

type NewUnit = Required<components["schemas"]["NewUnitRequest"]>;

const MONTHS_OFFERED = 19;
const MONTHS_BACK = 6;

export function NewUnitDialog({ onClose }: { onClose: () => void }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const navigate = useNavigate();
  const zones = useId();
  const choices = useQuery({ queryKey: ["templates"], queryFn: () => body(api.GET("/api/templates/")) });
  const timezone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const thisMonth = todayIn(timezone).slice(0, 7);
  const months = Array.from({ length: MONTHS_OFFERED }, (_, at) => addMonths(thisMonth, at - MONTHS_BACK));
  const [unit, setUnit] = useState<NewUnit>({
    template: "controllers",
    name: "",
    timezone,
    currency: "",
    month: addMonths(thisMonth, 1),
  });
  const field = (name: Exclude<keyof NewUnit, "template">) => ({
    label: t(`setup.unit.${name}`),
    value: unit[name],
    onChange: (event: ChangeEvent<{ value: string }>) => setUnit({ ...unit, [name]: event.target.value }),
  });
  async function create() {
    const period = await body(api.POST("/api/templates/", { body: unit }));
    refreshAllBut();
    await navigate(setupPath(period.id));
  }

  return (
    <FormDialog
      title={t("setup.unit.add")}
      action={t("setup.unit.create")}
      size={640}
      disabled={!choices.data}
      onSubmit={create}
      onClose={onClose}
    >
      <TextInput {...field("name")} required data-autofocus maxLength={200} />
      <Loaded query={choices}>
        {({ templates, timezones }) => (
          <Radio.Group
            label={t("setup.unit.template")}
            value={unit.template}
            onChange={(template) => setUnit({ ...unit, template })}
          >
            <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm" mt={6}>
              {templates.map(({ name, title, summary }) => (
                <Radio key={name} value={name} label={title} description={summary} />
              ))}
            </SimpleGrid>
            <datalist id={zones}>
              {timezones.map((zone) => (
                <option key={zone} value={zone} />
              ))}
            </datalist>
          </Radio.Group>
        )}
      </Loaded>
      <div>
        <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="sm">
          <TextInput {...field("timezone")} required list={zones} autoComplete="off" />
          <TextInput {...field("currency")} placeholder="TWD" maxLength={16} />
          <NativeSelect
            {...field("month")}
            data={months.map((value) => ({ value, label: formats.month(`${value}-01`) }))}
          />
        </SimpleGrid>
        <Text size="xs" c="dimmed" mt={6}>
          {t("setup.unit.fixed")}
        </Text>
      </div>
      <Alert color="gray" p="xs" role="note" icon={<IconInfoCircle size={18} />}>
        {t("setup.unit.verify")}
      </Alert>
    </FormDialog>
  );
}
