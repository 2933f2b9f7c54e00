import { Menu, Portal } from "@mantine/core";
import { Fragment } from "react";

import type { Command } from "./commands";
import classes from "./Editing.module.css";
import { keyLabel } from "./keys";

export interface Point {
  x: number;
  y: number;
}

interface Props {
  at: Point;
  title: string;
  groups: Command[][];
  onClose: () => void;
}

/** Whoever opens it takes the focus back. */
export function CommandMenu({ at, title, groups, onClose }: Props) {
  return (
    <Portal>
      <Menu
        opened
        onClose={onClose}
        closeOnItemClick={false}
        returnFocus={false}
        // By default a key counts too, and the one that opens the menu would close it.
        clickOutsideEvents={["mousedown", "touchstart"]}
        withInitialFocusPlaceholder={false}
        position="right-start"
        offset={2}
        shadow="md"
        middlewares={{ flip: true, shift: { crossAxis: true, padding: 8 } }}
        transitionProps={{ duration: 0 }}
        classNames={{ dropdown: classes.menu }}
      >
        <Menu.Target>
          <button
            className={classes.anchor}
            style={{ left: at.x, top: at.y }}
            tabIndex={-1}
            aria-label={title}
          />
        </Menu.Target>
        <Menu.Dropdown onContextMenu={(event) => event.preventDefault()}>
          <Menu.Label>{title}</Menu.Label>
          {groups.map((group, index) => (
            <Fragment key={index}>
              {index > 0 && <Menu.Divider />}
              {group.map(({ label, icon: Icon, keys, run }) => (
                <Menu.Item
                  key={label}
                  leftSection={<Icon size={15} />}
                  rightSection={keys && <kbd aria-hidden>{keyLabel(keys[0]!)}</kbd>}
                  onClick={() => {
                    onClose();
                    run();
                  }}
                >
                  {label}
                </Menu.Item>
              ))}
            </Fragment>
          ))}
        </Menu.Dropdown>
      </Menu>
    </Portal>
  );
}
