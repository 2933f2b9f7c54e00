import { Table, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";

import { useFormats } from "../i18n/format";
import { Chip } from "../shifts/Chip";
import { dotted, roleText } from "../ui/text";
import { flightsTogether, peopleNeeded, type Sheet } from "./sheet";

/** One day's cover by shift and role, in people. */
export function CoverDetails({ sheet, day }: { sheet: Sheet; day: number }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const seats = flightsTogether(sheet.cover[day]!.seats);
  return (
    <>
      <Text size="xs" c="dimmed" mb={4}>
        {formats.day(sheet.dates[day]!)}
      </Text>
      {seats.length === 0 ? (
        <Text size="sm">{t("calendar.noDemand")}</Text>
      ) : (
        <Table fz="xs" verticalSpacing={2} horizontalSpacing={6} style={{ whiteSpace: "nowrap" }}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>{t(sheet.flights.length ? "calendar.work" : "calendar.shift")}</Table.Th>
              <Table.Th>{t("calendar.role")}</Table.Th>
              <Table.Th colSpan={2}>{t("calendar.cover")}</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {seats.map((seat, key) => (
              <Table.Tr key={key} c={seat.open ? "var(--bad)" : seat.missing ? "var(--warn)" : undefined}>
                <Table.Td>
                  {seat.origin ? (
                    t("flights.title")
                  ) : (
                    <Chip tint={sheet.palette.get(seat.shift)}>{seat.shift}</Chip>
                  )}
                </Table.Td>
                <Table.Td style={{ whiteSpace: "normal" }}>
                  {roleText(seat.role) || t("calendar.anyone")}
                </Table.Td>
                <Table.Td>
                  {peopleNeeded(seat) - seat.missing} / {peopleNeeded(seat)}
                </Table.Td>
                <Table.Td>
                  {dotted(
                    seat.missing > 0 && t("calendar.short", { count: seat.missing }),
                    seat.extra > 0 && t("calendar.extra", { count: seat.extra }),
                  )}
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
    </>
  );
}
