from pathlib import Path
from typing import Any

from django.db.backends.sqlite3 import base

from rosterweb.datafolder import make_folder


class DatabaseWrapper(base.DatabaseWrapper):
    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        if not self.is_in_memory_db():
            make_folder(Path(self.settings_dict["NAME"]).parent)
        return super().get_new_connection(conn_params)
