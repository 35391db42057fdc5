// One of the container's templates for reading: in a version, or beside the one it replaced.

import type { Template } from "../api/types";
import { Code } from "../releases/Item";
import { Lines } from "../releases/Lines";
import { Loaded } from "../ui/feedback";
import { useLoad } from "../ui/hooks";
import { describe, describeUpdate } from "./descriptions";
import { PermissionChanges, Permissions } from "./Permissions";
import { text } from "./text";

export const TemplateFacts = ({ template: { source } }: { template: Template }) => (
  <Loaded from={useLoad(() => describe(source), [source])}>
    {(description) => (
      <>
        <Permissions of={description} />
        <details>
          <summary>{text.code}</summary>
          <Code>{description.code}</Code>
        </details>
      </>
    )}
  </Loaded>
);

export const TemplateChanges = ({ from, to }: { from: Template; to: Template }) => (
  <Loaded
    from={useLoad(
      () => Promise.all([describe(from.source), describeUpdate(to.source, from.source)]),
      [from.source, to.source],
    )}
  >
    {([earlier, { permissions, changes = {} }]) => (
      <>
        {changes.permissions && <PermissionChanges from={earlier.permissions} to={permissions} />}
        {changes.code && <Lines hunks={changes.code} />}
        {!changes.permissions && !changes.code && <p>{text.restChanges}</p>}
      </>
    )}
  </Loaded>
);
