"""Run the benchmarks named on the command line, or all, and print Markdown tables."""

import compileall
import platform
import sys

import rmcore
from tests.benchmarks import best, formulas, kernel, proofs, searches
from tests.benchmarks.calculator import calculator
from tests.benchmarks.files import files
from tests.benchmarks.matrices import matrices
from tests.benchmarks.releases import releases

SECTIONS = {
    section.__name__: section
    for section in (
        formulas.weight,
        formulas.limits,
        formulas.lists,
        formulas.shadows,
        formulas.projective,
        formulas.evaluation,
        formulas.typical,
        formulas.rows,
        formulas.commands,
        formulas.surveys,
        best.best_pairs,
        best.groups,
        best.hidden_zeros,
        calculator,
        matrices,
        searches.distances,
        searches.dense,
        searches.hierarchies,
        searches.whole_hierarchies,
        releases,
        searches.upper_ends,
        proofs.quantum,
        proofs.circuits,
        proofs.stabilizers,
        proofs.checks,
        proofs.proved_tables,
        kernel.kernel,
        kernel.webassembly,
        searches.jobs,
        files,
    )
}


def main(names):
    if set(names) - set(SECTIONS):
        return f"the sections are: {' '.join(SECTIONS)}"
    print(f"{platform.python_implementation()} {platform.python_version()}, {platform.machine()}")
    # As pip does. Where Python may write no bytecode, each process would compile anew.
    compileall.compile_dir(rmcore.__path__[0], quiet=1)
    missed = 0
    for name in names or SECTIONS:
        print(f"\n{SECTIONS[name].__doc__}\n")
        print("| Work | rmcore | Baseline | Ratio | Target |\n|---|---:|---:|---:|---:|")
        for result in SECTIONS[name]():
            missed += not result.met
            print("| " + " | ".join(result[:-1]) + " MISSED" * (not result.met) + " |", flush=True)
    return f"\n{missed} targets missed" if missed else None


sys.exit(main(sys.argv[1:]))
