//! From a project's tables to its stocks and emission reductions.
//!
//! [`account`] takes a [`Project`] through the inventory that all methodologies share, and then through its own
//! methodology. Nothing here touches a file, a clock or a network.

mod account;
mod books;
mod common;
mod equation_review;
mod findings;
mod inventory;
mod methodologies;
mod methodology;
mod project;
mod report;
mod settings;
mod starter;
mod uncertainty;
mod years;

pub use account::{Account, account, inventory};
pub use equation_review::{Acceptance, EquationFit, EquationReview, TreeResidual, review_equations};
pub use findings::{AppliedReading, DefaultInUse, Rule, Verdict};
pub use inventory::{DensitySource, DesignSummary, NestSummary, PlotCalculator, PlotEstimate, StemEstimate, StemFlag};
pub use inventory::{Outcome, PlotBasis, PlotShape, QueryLimits, StemShare, Weighed, Worked};
pub use methodology::methodology_ids;
pub use project::Project;
pub use report::{EquationInUse, FigureValue, Interval, PlotSummary, Report, SpeciesSummary, StratumSummary};
pub use settings::{DeclaredSetting, GivenSetting, PrecisionTarget, Settings, methodology_title};
pub use starter::starter;
pub use uncertainty::{ErrorShare, Goal, MonteCarlo, Plan, SampleWorth, UncertaintyReview};
pub use years::{Terms, YearTerms};
