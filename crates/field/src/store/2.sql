-- At most one row: what came with the last review. `corrections` is a digest of the corrections in that review, so that
-- what is worked out from the records outlasts a review that only brings news of other crews.
CREATE TABLE briefing (
    corrections TEXT NOT NULL,
    digest TEXT NOT NULL,
    json TEXT NOT NULL
) STRICT;

-- With these, neither the height model nor a plot's delivery reads every stem.
CREATE INDEX records_with_height ON records (kind) WHERE own_values ->> 'height_m' IS NOT NULL;
DROP INDEX records_by_parent;
CREATE INDEX records_by_parent ON records (parent, changed);
