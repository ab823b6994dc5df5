macro_rules! written_for_release_12 {
    ($release:ident) => {
        mod $release {
            use prose_mo::$release::*;

            pub fn reports_data(usage: &UsageInformationReportingConfiguration) -> Option<bool> {
                Some(usage.report_data_transmitted?.get())
            }

            pub fn anywhere(
                entry: &mut direct_communication_policy_not_in_eutran::direct_communication_radio_parameters::Entry,
            ) {
                entry.geographical_area = None;
            }
        }
    };
}

written_for_release_12!(rel12);
written_for_release_12!(rel13);

fn main() {}
