"""Why a run failed, in the words of its steps."""

import dagster as dg


def causes_of_failure(result: dg.ExecuteInProcessResult | dg.JobExecutionResult) -> str:
    errors = [event.step_failure_data.error for event in result.get_step_failure_events()]
    causes = [error.cause or error for error in errors if error]
    messages = (cause.message.strip().split(f"{cause.cls_name}: ", 1)[-1] for cause in causes)
    return "\n".join(dict.fromkeys(messages)) or "It was interrupted."
