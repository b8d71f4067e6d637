//! A device's status in words.

use standbook_field::{Device, Error, Status};

pub(super) fn describe(status: &Status) -> String {
    let (Some(crew), Some(url)) = (&status.crew, &status.url) else {
        return "This device has joined no project. Join one with `standbook device join`.\n".to_owned();
    };
    let records: Vec<_> = status.records.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
    let Status { confirmed, handed_on, only_here, .. } = status;
    let mut lines = vec![
        ("Project", status.project.clone().unwrap_or_else(|| "its set-up has not arrived yet".to_owned())),
        ("Crew", crew.clone()),
        ("Central", url.clone()),
        ("Device", status.device.to_string()),
        ("Records", if records.is_empty() { "none".to_owned() } else { records.join(", ") }),
        (
            "Changes",
            format!("{confirmed} committed at central, {handed_on} handed on, {only_here} only on this device"),
        ),
        ("Last sync", status.last_sync.clone().unwrap_or_else(|| "never".to_owned())),
    ];
    lines.extend(status.relay.clone().map(|relay| ("Relay", relay)));
    if status.carrying > 0 {
        lines.push(("Carrying", format!("{} parcels for other devices", status.carrying)));
    }
    if let Some(backup) = &status.backup {
        lines.push(("Backup", format!("in {}, made {}, {} changes behind", backup.folder, backup.made, backup.behind)));
    }
    lines.extend(status.problem.as_ref().map(|problem| ("Problem", problem.to_string())));
    lines.extend(warnings(status).into_iter().map(|warning| ("Warning", warning)));
    lines.iter().map(|(name, value)| format!("{name:<10} {value}\n")).collect()
}

/// A line for each record that the coordinator has sent back or rejected, and that has not been removed since.
pub(super) fn describe_sent_back(device: &Device) -> Result<String, Error> {
    let mut lines = String::new();
    for (it, _) in device.sent_back()? {
        let (record, setup) = match device.record(it.record) {
            Err(Error::NoSuchRecord(_)) => continue,
            record => (record?, device.setup()?),
        };
        let key = setup.schema.kind(&record.kind).into_iter().flat_map(|kind| &kind.key);
        let key: String = key.filter_map(|name| Some(format!(", {name} {}", record.values.get(name)?))).collect();
        let ruling = if it.rejected { "Rejected" } else { "Sent back" };
        lines += &format!("{ruling:<10} {}{key}, by {}: {}\n", record.kind, it.by, it.remark);
    }
    Ok(lines)
}

/// What a crew should know although syncing works.
pub(crate) fn warnings(status: &Status) -> Vec<String> {
    let held_back = if status.metered { ", held back while the link is metered" } else { "" };
    let mut warnings = Vec::new();
    if status.photos_waiting > 0 {
        warnings.push(format!("photos not at central: {}{held_back}", status.photos_waiting));
    }
    if !status.maps_waiting.is_empty() {
        warnings.push(format!("maps not on this device: {}{held_back}", status.maps_waiting.join(", ")));
    }
    warnings.extend(status.clock_ahead_days.map(|days| {
        let side = if days > 0 { "ahead of" } else { "behind" };
        format!("this device's clock is {} days {side} central's. Set it; no record is harmed", days.abs())
    }));
    if status.forked {
        warnings.push("this device was cloned or restored from a backup. Central keeps both branches".to_owned());
    }
    warnings.extend(status.carrying_problem.clone());
    warnings.extend(status.backup.as_ref().and_then(|backup| backup.problem.clone()));
    warnings.extend(status.clashes.iter().map(|it| format!("at central, {}, {}: {}", it.kind, it.label, it.problem)));
    warnings
}
