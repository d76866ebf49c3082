"""Answers with what Zephyr's own tools make of a devicetree. One JSON question a line in, one answer a line out.

Usage: oracle.py ZEPHYR_BASE

It runs gcc as dts.cmake does, then the workspace's edtlib and gen_defines.py. Only to be quick, it remembers
what cannot change between questions (parsed bindings) or within one (which node a label names, once all is parsed).
"""

import functools
import gc
import json
import logging
import os
import re
import subprocess
import sys
import tempfile
import types

ZEPHYR = sys.argv[1]
sys.dont_write_bytecode = True
sys.path[:0] = [f"{ZEPHYR}/scripts/dts", f"{ZEPHYR}/scripts/dts/python-devicetree/src"]

import gen_defines
import yaml
from devicetree import dtlib, edtlib

logging.disable(logging.WARNING)


def inferred_paths():
    script = next(p for p in (f"{ZEPHYR}/scripts/dts/{n}.py" for n in ("gen_edt", "gen_defines")) if os.path.exists(p))
    with open(script, encoding="utf-8") as f:
        return re.findall(r'"([^"]+)"', re.search(r"infer_binding_for_paths=\[(.*?)\]", f.read(), re.S)[1])


@functools.cache
def compatible_in(path):
    """None for a file that edtlib itself must judge."""
    try:
        with open(path, encoding="utf-8") as f:
            return str(yaml.load(f, Loader=edtlib._BindingLoader).get("compatible"))
    except Exception:
        return None


list_bindings = edtlib._binding_paths
bindings_under = functools.cache(lambda folder: list_bindings([folder]))
edtlib._binding_paths = lambda folders: [path for folder in folders for path in bindings_under(folder)]
parsed_bindings = {}


class Edt(edtlib.EDT):
    def _init_compat2binding(self):
        wanted = edtlib._dt_compats(self._dt) | {None}
        self._binding_paths = [path for path in self._binding_paths if compatible_in(path) in wanted]
        super()._init_compat2binding()

    def _binding(self, raw, path, compatibles):
        key = (path, tuple(self.bindings_dirs))
        if key not in parsed_bindings:
            parsed_bindings[key] = super()._binding(raw, path, compatibles)
        return parsed_bindings[key]


fix_up = dtlib.DT._fixup_props


def fix_up_with_index(dt):
    first = {}
    for node in dt.node_iter():
        for label in node.labels:
            first.setdefault(label, node)
    search = dt._ref2node
    dt._ref2node = lambda reference: first.get(reference) or search(reference)
    fix_up(dt)


dtlib.DT._fixup_props = fix_up_with_index


def preprocess(question, output):
    command = ["gcc", "-x", "assembler-with-cpp", "-nostdinc"]
    command += [word for folder in question["includeFolders"] for word in ("-isystem", folder)]
    command += [word for source in question["sources"] for word in ("-include", source)]
    command += ["-undef", "-D__DTS__", *(f"-D{define}" for define in question["defines"])]
    command += ["-E", "-o", output, f"{ZEPHYR}/misc/empty_file.c"]
    result = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if result.returncode != 0:
        raise ValueError(result.stderr)


def generate(edt):
    files = dict.fromkeys(("header_out", "edt_pickle", "dts_out"), os.devnull)
    unset = dict.fromkeys(("dts", "bindings_dirs", "dtc_flags", "vendor_prefixes", "edtlib_Werror", "edt_pickle_out"), "")
    gen_defines.parse_args = lambda: types.SimpleNamespace(**files, **unset)
    gen_defines.pickle = types.SimpleNamespace(load=lambda _: edt)
    # Before Zephyr 4.0 the generator reads the devicetree itself.
    if not os.path.exists(f"{ZEPHYR}/scripts/dts/gen_edt.py"):
        edtlib.EDT = lambda *_, **__: edt
    gen_defines.main()


def plain(value):
    if isinstance(value, edtlib.Node):
        return value.path
    if isinstance(value, edtlib.ControllerAndData):
        return [value.controller.path, value.name, value.data]
    if isinstance(value, (list, bytes)):
        return [plain(item) for item in value]
    return int(value) if isinstance(value, bool) else value


def wide(number):
    return None if number is None else str(number)


def describe(node):
    written = {name: prop for name, prop in node._node.props.items() if name != "phandle"}
    return {
        "path": node.path,
        "labels": node.labels,
        "written": {name: [prop.type.name, prop.value.hex()] for name, prop in written.items()},
        "binding": node.binding_path,
        "compatible": node.matching_compat,
        "bus": plain(node.bus_node),
        "status": node.status,
        "typed": {name: plain(p.val) for name, p in node.props.items() if p.val is not None and name != "phandle"},
        "unitAddress": wide(node.unit_addr),
        "regs": [[reg.name, wide(reg.addr), wide(reg.size)] for reg in node.regs],
        "ranges": [[wide(r.child_bus_addr), wide(r.parent_bus_addr), wide(r.length)] for r in node.ranges],
        "interrupts": plain(node.interrupts),
        "pinctrl": [[state.name, plain(state.conf_nodes)] for state in node.pinctrls],
        "ordinal": node.dep_ordinal,
        "dependsOn": plain(node.depends_on),
    }


def answer(question, output):
    try:
        preprocess(question, output)
        edt = Edt(output, question["bindingFolders"], default_prop_types=True, infer_binding_for_paths=INFERRED)
        if question["generate"]:
            generate(edt)
    except (Exception, SystemExit) as error:  # The build stops at a crash as it does at a message.
        return {"refusal": f"{type(error).__name__}: {error}"[:600]}
    return {"nodes": [describe(node) for node in edt.nodes]}


INFERRED = inferred_paths()
gc.set_threshold(200_000, 20, 50)
with tempfile.TemporaryDirectory() as scratch:
    for line in sys.stdin:
        print(json.dumps(answer(json.loads(line), f"{scratch}/zephyr.dts.pre")), flush=True)
