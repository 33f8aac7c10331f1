#include "files/columns/producers.h"

#include "base/memory.h"
#include "files/values/unit.h"

const Producer PRODUCERS[] = {
    {
        .kind = "the output of Slurm's sacct",
        .signatures = {{.lists = {"jobid|jobidraw", "elapsed|elapsedraw"}},
                       {.lists = {"JobID|JobIDRaw"}, .weak = true},
                       {.lists = {"JobName", "Elapsed|ElapsedRaw", "State|Submit|Start|User"}},
                       {.lists = {"JobName", "Start", "End", "State|Submit"}, .weak = true},
                       {.lists = {"User", "Submit", "Elapsed|ElapsedRaw", "State"}}},
        .meanings = {{"elapsed|elapsedraw", ROLE_MEAN}, {"state", ROLE_STATE}},
        .ids = "jobid|jobidraw",
        .names = "jobname",
        .advice = "ask sacct for --parsable2 --format=JobID,JobName,User,Submit,Elapsed,State",
        .clock_unit = MINUTE,
        .unquoted = true,
        .completed = "COMPLETED",
        .rerun = "requeued|preempted|node_fail|resizing",
        .open_end = "Unknown",
        .step_mark = '.',
        .part_mark = '+',
        .step_names = "batch|extern",
        .owners = "user",
    },
    {
        .kind = "a trace of Nextflow",
        .signatures = {{.lists = {"realtime", "hash|nativeid|%cpu|peakrss|peakvmem|rchar|workdir"}},
                       {.lists = {"realtime", "duration", "submit|complete|exit"}},
                       {.lists = {"realtime", "taskid|process|tag|name", "status"}},
                       {.lists = {"nativeid", "hash|taskid"}},
                       {.lists = {"taskid", "hash", "status", "exit"}}},
        .meanings = {{"realtime", ROLE_MEAN},
                     {"duration", ROLE_IGNORE},
                     {"complete", ROLE_END},
                     {"status", ROLE_STATE}},
        .ids = "hash|taskid",
        .names = "process",
        .caution =
            "Nextflow's 'duration' includes the wait in the queue, so it is not the run time",
        .advice = "set Nextflow's trace.fields to 'hash,process,name,status,submit,realtime'",
        .plain_unit = 1e-3,
        .never_ran = "new|submitted",
    },
    {
        .kind = "the output of Batsim",
        .signatures = {{.lists = {"submissiontime", "startingtime", "executiontime",
                                  "finishtime"}}},
        .meanings = {{"executiontime", ROLE_MEAN}, {"finalstate", ROLE_STATE}},
        .never_ran = "rejected",
    },
};

const size_t PRODUCER_COUNT = COUNT_OF(PRODUCERS);

const Producer UNKNOWN_PRODUCER = {0};
