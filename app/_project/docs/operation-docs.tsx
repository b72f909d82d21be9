import { Send } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { buttonClass } from "@/app/_ui/button";
import { CodeSnippet } from "@/app/_ui/code/code-view";
import { Facts } from "@/app/_ui/facts";
import type { MessagePage, OperationPage } from "@/lib/server/api/docs";
import { useProject } from "../context";
import { Article, Part } from "./article";
import { ElementsDiagram } from "./diagram/structure";
import { DocsLink } from "./links";
import { Pairs } from "./values";

export function OperationDocs({ page }: { page: OperationPage }): ReactNode {
  const { routes } = useProject();
  const { key, service, port, ports, signature, soapVersion, soapAction, style, input, output, faults } = page;
  const tryIt = (
    <Link
      href={routes.operation(service.id, key, port === ports[0] ? undefined : port)}
      prefetch={false}
      className={buttonClass({ variant: "primary" })}
    >
      <Send aria-hidden className="size-[1.1em]" />
      Try it
    </Link>
  );
  const portLinks = (
    <span className="flex flex-wrap gap-x-3 gap-y-1">
      {ports.map((name) =>
        name === port ? (
          <span key={name}>{name}</span>
        ) : (
          <DocsLink key={name} target={{ kind: "operation", service: service.id, id: key, port: name }}>
            {name}
          </DocsLink>
        ),
      )}
    </span>
  );
  const serviceLink = <DocsLink target={{ kind: "service", id: service.id }}>{service.name}</DocsLink>;
  const details = faults.map(({ name, documentation, detail }) => ({
    ...detail,
    notes: [...(name === detail.name ? [] : [`fault ${name}`]), ...detail.notes],
    documentation: documentation ?? detail.documentation,
  }));
  return (
    <Article
      page={page}
      kind="Operation"
      badges={[`SOAP ${soapVersion}`, style, ...(output ? [] : ["one-way"])]}
      action={tryIt}
    >
      <div className="space-y-3">
        <div className="rounded-lg border bg-raised px-3.5 py-2.5">
          <CodeSnippet value={signature} language="typescript" />
        </div>
        <Facts
          facts={[
            ["Service", serviceLink],
            ["Port", portLinks],
            ["SOAP action", soapAction === "" ? '""' : soapAction],
            ["Request's wsa:Action", input.action],
            ["Response's wsa:Action", output?.action],
          ]}
        />
      </div>
      <Message title="Request" message={input} />
      {output && <Message title="Response" message={output} />}
      <Part title="Faults" count={faults.length}>
        <ElementsDiagram label="Faults" nodes={details} />
      </Part>
    </Article>
  );
}

function Message({
  title,
  message: { body, headers, attachments },
}: {
  title: string;
  message: MessagePage;
}): ReactNode {
  return (
    <>
      <Part title={title}>
        <ElementsDiagram label={`${title} body`} nodes={[body]} startOpen />
      </Part>
      <Part title={`${title} headers`} count={headers.length}>
        <ElementsDiagram label={`${title} headers`} nodes={headers} />
      </Part>
      <Part title={`${title} attachments`} count={attachments.length}>
        <Pairs pairs={attachments} />
      </Part>
    </>
  );
}
