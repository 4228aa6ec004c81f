-- What the diagrams draw of a profile. Sets of earlier releases have no rows here.

create table own_profile_trace (
    profile_set_id integer   not null,
    profile_no     integer   not null,
    speeds         integer[] not null,
    limits         integer[] not null,
    extents        integer[] not null,
    primary key (profile_set_id, profile_no),
    foreign key (profile_set_id, profile_no) references profile on delete cascade
);
comment on table own_profile_trace is 'The rows of the view profile_trace that a set does not share with its base.';

create view profile_trace as
select * from own_profile_trace
union all
select p.profile_set_id, p.profile_no, o.speeds, o.limits, o.extents
from profile p
join profile_set s using (profile_set_id)
join own_profile_trace o on (o.profile_set_id, o.profile_no) = (s.base_profile_set_id, p.base_profile_no);
comment on view profile_trace is 'A profile along its way. Each array holds pairs, and positions are metres from its start.';
comment on column profile_trace.speeds is 'Position and km/h, at the corners of its speed curve.';
comment on column profile_trace.limits is 'Position and the permitted km/h from there on.';
comment on column profile_trace.extents is 'Where the block of each use begins and ends, in the order of block_use.seq.';
