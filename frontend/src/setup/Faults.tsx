import { ErrorAlert } from "../ui/ErrorAlert";
import classes from "./Setup.module.css";

/** A refusal has a line for each fault. */
export function Faults({ error }: { error: Error | null }) {
  return (
    error && (
      <div className={classes.faults}>
        <ErrorAlert error={error} />
      </div>
    )
  );
}
