import type { Period } from "../../api/types";
import { Loaded } from "../../ui/Loaded";
import { Part } from "../Part";
import type { SheetName } from "../types";
import { SheetForm } from "./SheetForm";
import { SheetTable } from "./SheetTable";
import { useSheetQuery } from "./useSheet";

/** Any table of the period's data. The server describes its columns. */
export function SheetPart({ period, name }: { period: Period; name: SheetName }) {
  return (
    <Loaded query={useSheetQuery(period.id, name)}>
      {(sheet) => (
        <Part title={sheet.title} hint={sheet.hint}>
          {sheet.shape === "single" ? (
            <SheetForm period={period} sheet={sheet} />
          ) : (
            <SheetTable period={period} sheet={sheet} />
          )}
        </Part>
      )}
    </Loaded>
  );
}
