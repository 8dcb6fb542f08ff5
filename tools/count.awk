# Adds up the file `steps` and the logs of the steps in `runners`. See count_steps in steps.sh.
FILENAME == "steps" { verdict[substr($1, 1, length($1) - 1)] = $2; next }
FNR == 1 { name = FILENAME; sub(/\.log$/, "", name) }

{ sub(/\r$/, "") }
/^All tests passed/ { count[name, "passed"] += $(NF - 2) }
/^(test cases|testthat counts):/ {
  for (i = 2; i <= NF; i++) if ($i ~ /^(passed|failed|skipped)$/) count[name, $i] += $(i - 1)
}

END {
  for (name in verdict) {
    is_runner = index(runners, " " name " ") > 0
    # A runner that reports no test has not done its job, whatever its status.
    is_ok = verdict[name] == "ok" && (!is_runner || count[name, "passed"] > 0)
    passed += is_runner ? count[name, "passed"] : is_ok
    failed += count[name, "failed"] > 0 ? count[name, "failed"] : !is_ok
    skipped += count[name, "skipped"]
  }
  printf "%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : ""
  exit failed > 0
}
