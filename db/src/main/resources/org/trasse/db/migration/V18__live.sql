-- Following live feeds.

alter table feed_trip add stop_sequences integer[];
comment on column feed_trip.stop_sequences is 'The stop_sequence of each call, by which GTFS Realtime names it. Null if they count from 1, or if an earlier release imported the feed.';

alter table feed_stop add stop_id text;
comment on column feed_stop.stop_id is 'Its own id among its ids. Null if an earlier release imported the feed.';

alter table run_stop_change add next_stop_seq integer;
comment on column run_stop_change.next_stop_seq is 'If the train is reported to run through the stops after this one, the next at which it calls.';

alter table profile_set add live boolean not null default false;
comment on column profile_set.live is 'Whether it is a window of a live service. Such a set stores no conflict intervals, and is removed once no run uses it.';

create table live_cycle (
    run_id     integer primary key references run on delete cascade,
    area       text        not null,
    source     text        not null,
    planned_at timestamptz not null,
    reports    integer     not null,
    decided    boolean     not null
);
create index on live_cycle (area, source, run_id);
comment on table live_cycle is 'The runs that are cycles of a live service. They are thinned out as they age.';
comment on column live_cycle.area is 'The area that the service follows. Its profile sets have this name with -live after it.';
comment on column live_cycle.source is 'Where the reports came from: feeds, simulation, or a recording with the time at which it begins.';
comment on column live_cycle.planned_at is 'The time on the railway, which is that of the recording when one is played.';
comment on column live_cycle.reports is 'Of how many trains the cycle had news.';
comment on column live_cycle.decided is 'Whether the dispatcher accepted or refused an order in this cycle.';

create table live_contradiction (
    run_id      integer not null references live_cycle on delete cascade,
    seq         integer not null,
    train       text    not null,
    description text    not null,
    primary key (run_id, seq)
);
comment on table live_contradiction is 'Where the reports of a live cycle did not fit the model, or went against an accepted order.';
