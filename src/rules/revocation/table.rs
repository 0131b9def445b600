//! What ends what. No match here has a wildcard, so a new cause or credential does not compile until
//! its cells are decided. `docs/revocation.md` prints the table, and a test compares the two.

/// An enum with `ALL`, and the name of each variant in the manual.
macro_rules! listed {
    ($kind:ident { $($variant:ident => $name:literal,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum $kind {
            $($variant,)*
        }

        impl $kind {
            #[cfg_attr(not(test), allow(dead_code))]
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            #[cfg(test)]
            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

listed!(Cause {
    FirstPassword => "First password",
    PasswordChange => "Password change",
    Reset => "Reset",
    AddressChange => "Address change",
    Undo => "Undo",
    FactorChange => "Factor change",
    SignOutElsewhere => "Sign out elsewhere",
    LockByLink => "Lock by link",
    OperatorSignOut => "Operator: sign out",
    Lock => "Operator: lock",
    OperatorPassword => "Operator: password",
    OperatorAddress => "Operator: address",
    FactorsRemoved => "Operator: remove factors",
    GiveBack => "Operator: give back",
    LostRole => "Lost role",
    RevokedKey => "Revoked service key",
    HostRevocation => "Host app revokes",
    ImportedChange => "Import: change",
    ImportedFactor => "Import: first factor",
    Restore => "Restore",
    Deletion => "Deletion",
});

listed!(Credential {
    Sessions => "Sessions",
    Clients => "Clients",
    AppGrants => "App grants",
    SealedTokens => "Sealed tokens",
    PendingSignIns => "Pending sign-ins",
    ImportedSignIns => "Imported sign-ins",
    ApiTokens => "API tokens",
    TokenFields => "Token fields",
    MailedLinks => "Links",
    UndoLinks => "Undo links",
    Invitations => "Invitations",
    Connections => "Connections",
    Passkeys => "Passkeys",
    Authenticator => "Authenticator",
    RecoveryCodes => "Recovery codes",
    ServiceKeys => "Service keys",
});

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Effect {
    Stays,
    Ends,
    /// It does not work while the account is locked.
    Paused,
    /// All end but the one that the user is acting with.
    Others,
    /// The user chooses on the form or, for clients, the operator in the settings.
    Chosen,
    /// Those end that were added since the account left the address.
    Newer,
    /// Only those end that the cause is about, such as the tokens for one organisation.
    Affected,
}

#[rustfmt::skip]
pub fn effect(cause: Cause, credential: Credential) -> Effect {
    use Cause::*;
    use Credential::*;
    use Effect::*;
    match credential {
        Sessions => match cause {
            PasswordChange | Reset | AddressChange | Undo | FactorChange | LockByLink | OperatorSignOut | Lock
            | OperatorPassword | OperatorAddress | FactorsRemoved | GiveBack | ImportedChange | ImportedFactor
            | Restore | Deletion => Ends,
            SignOutElsewhere => Others,
            FirstPassword | LostRole | RevokedKey | HostRevocation => Stays,
        },
        Clients => match cause {
            AddressChange | Undo | FactorChange | LockByLink | OperatorSignOut | Lock | OperatorAddress
            | FactorsRemoved | GiveBack | Restore | Deletion => Ends,
            PasswordChange | Reset | OperatorPassword => Chosen,
            SignOutElsewhere => Others,
            ImportedChange | ImportedFactor => Affected,
            FirstPassword | LostRole | RevokedKey | HostRevocation => Stays,
        },
        // These three carry the account's epoch, so what ends one kind ends them all.
        AppGrants | SealedTokens | PendingSignIns => match cause {
            PasswordChange | Reset | AddressChange | Undo | FactorChange | LockByLink | OperatorSignOut | Lock
            | OperatorPassword | OperatorAddress | FactorsRemoved | GiveBack | HostRevocation | ImportedChange
            | ImportedFactor | Restore | Deletion => Ends,
            SignOutElsewhere if credential == AppGrants => Others,
            SignOutElsewhere if credential == PendingSignIns => Ends,
            LostRole if credential == AppGrants => Affected,
            FirstPassword | SignOutElsewhere | LostRole | RevokedKey => Stays,
        },
        ImportedSignIns => match cause {
            FirstPassword | PasswordChange | Reset | AddressChange | Undo | FactorChange | SignOutElsewhere
            | LockByLink | OperatorSignOut | Lock | OperatorPassword | OperatorAddress | FactorsRemoved | GiveBack
            | Restore | Deletion => Ends,
            ImportedChange => Affected,
            LostRole | RevokedKey | HostRevocation | ImportedFactor => Stays,
        },
        // A user's scripts should outlive a routine change, and nothing that is done against an intruder.
        ApiTokens => match cause {
            Undo | LockByLink | OperatorPassword | GiveBack | Restore | Deletion => Ends,
            PasswordChange | Reset => Chosen,
            Lock => Paused,
            LostRole => Affected,
            FirstPassword | AddressChange | FactorChange | SignOutElsewhere | OperatorSignOut | OperatorAddress
            | FactorsRemoved | RevokedKey | HostRevocation | ImportedChange | ImportedFactor => Stays,
        },
        TokenFields => match cause {
            Undo | LockByLink | GiveBack | Restore | Deletion => Ends,
            Lock => Paused,
            FirstPassword | PasswordChange | Reset | AddressChange | FactorChange | SignOutElsewhere
            | OperatorSignOut | OperatorPassword | OperatorAddress | FactorsRemoved | LostRole | RevokedKey
            | HostRevocation | ImportedChange | ImportedFactor => Stays,
        },
        MailedLinks => match cause {
            FirstPassword | PasswordChange | Reset | AddressChange | Undo | LockByLink | OperatorPassword
            | OperatorAddress | GiveBack | ImportedChange | Restore | Deletion => Ends,
            Lock => Paused,
            RevokedKey => Affected,
            FactorChange | SignOutElsewhere | OperatorSignOut | FactorsRemoved | LostRole | HostRevocation
            | ImportedFactor => Stays,
        },
        // Nothing that an intruder can do ends one. A restore may have brought the intruder back.
        UndoLinks => match cause {
            OperatorAddress | GiveBack | Deletion => Ends,
            Undo | LockByLink => Affected,
            Lock => Paused,
            FirstPassword | PasswordChange | Reset | AddressChange | FactorChange | SignOutElsewhere
            | OperatorSignOut | OperatorPassword | FactorsRemoved | LostRole | RevokedKey | HostRevocation
            | ImportedChange | ImportedFactor | Restore => Stays,
        },
        // An intruder's invitation to an address of his own would bring him back.
        Invitations => match cause {
            PasswordChange | Reset | AddressChange | Undo | FactorChange | LockByLink | OperatorSignOut | Lock
            | OperatorPassword | OperatorAddress | FactorsRemoved | GiveBack | HostRevocation | ImportedChange
            | ImportedFactor | Restore | Deletion => Ends,
            LostRole | RevokedKey => Affected,
            FirstPassword | SignOutElsewhere => Stays,
        },
        // These two sign in by themselves, and an intruder may have added his before he changed the address.
        Connections => match cause {
            Undo | GiveBack | Deletion => Ends,
            Lock | LockByLink => Paused,
            FirstPassword | PasswordChange | Reset | AddressChange | FactorChange | SignOutElsewhere
            | OperatorSignOut | OperatorPassword | OperatorAddress | FactorsRemoved | LostRole | RevokedKey
            | HostRevocation | ImportedChange | ImportedFactor | Restore => Stays,
        },
        Passkeys | Authenticator | RecoveryCodes => match cause {
            FactorsRemoved | GiveBack | Deletion => Ends,
            Undo if credential == Passkeys => Others,
            Undo => Newer,
            Lock | LockByLink => Paused,
            FirstPassword | PasswordChange | Reset | AddressChange | FactorChange | SignOutElsewhere
            | OperatorSignOut | OperatorPassword | OperatorAddress | LostRole | RevokedKey | HostRevocation
            | ImportedChange | ImportedFactor | Restore => Stays,
        },
        // A key belongs to the realm, and an app may depend on it.
        ServiceKeys => match cause {
            Restore => Ends,
            Undo | LockByLink | GiveBack => Newer,
            RevokedKey => Affected,
            FirstPassword | PasswordChange | Reset | AddressChange | FactorChange | SignOutElsewhere
            | OperatorSignOut | Lock | OperatorPassword | OperatorAddress | FactorsRemoved | LostRole
            | HostRevocation | ImportedChange | ImportedFactor | Deletion => Stays,
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(credentials: &[Credential]) -> String {
        let line = |first: &str, cell: &dyn Fn(Credential) -> String| {
            let cells: String =
                credentials.iter().map(|&one| format!(" {} |", cell(one))).collect();
            format!("| {first} |{cells}\n")
        };
        let row = |&cause: &Cause| {
            line(cause.name(), &|credential| match effect(cause, credential) {
                Effect::Stays => "·".into(),
                other => format!("{other:?}").to_lowercase(),
            })
        };
        let head = line("Cause", &|one| one.name().into()) + &line("---", &|_| "---".into());
        head + &Cause::ALL.iter().map(row).collect::<String>()
    }

    #[test]
    fn the_manual_prints_this_table() {
        let page = include_str!("../../../docs/revocation.md");
        for part in [&Credential::ALL[..6], &Credential::ALL[6..11], &Credential::ALL[11..]] {
            let table = printed(part);
            assert!(page.contains(&table), "docs/revocation.md should have:\n{table}");
        }
    }

    /// The sweep of ended sessions is set off by a new epoch.
    #[test]
    fn what_ends_all_sessions_also_ends_the_sealed_tokens() {
        for &cause in Cause::ALL {
            if effect(cause, Credential::Sessions) == Effect::Ends {
                assert_eq!(effect(cause, Credential::SealedTokens), Effect::Ends, "{cause:?}");
            }
        }
    }
}
