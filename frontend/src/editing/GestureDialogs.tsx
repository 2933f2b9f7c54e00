import type { Sheet } from "../calendar/sheet";
import { dotted } from "../ui/text";
import { CommandMenu } from "./CommandMenu";
import { isOneCell } from "./commands";
import { blockText, EditDialog } from "./EditDialog";
import { useEditor } from "./editor";
import { what } from "./sentences";
import type { Gestures } from "./useGestures";

/** The menu and the dialog that gestures open. They lie beside the grid, which must not get their keys. */
export function GestureDialogs({ sheet, gestures }: { sheet: Sheet; gestures: Gestures }) {
  const editor = useEditor();
  const { menu, task, block } = gestures;
  const only = menu && isOneCell(block) && menu.pieces.length === 1 && menu.pieces[0];
  return (
    <>
      {menu && (
        <CommandMenu
          at={menu.at}
          title={
            only
              ? dotted(editor.voice.nameOf(only.person), what(only.rows, editor.voice))
              : blockText(block, editor)
          }
          groups={menu.groups}
          onClose={gestures.closeMenu}
        />
      )}
      {task && <EditDialog sheet={sheet} task={task} onClose={gestures.closeTask} />}
    </>
  );
}
