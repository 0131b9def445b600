### The mails. A subject is also the heading.

mail-link-lifetime = The link works once, for { $lifetime }. Do not share it.

mail-confirm-subject = Confirm your email address
mail-confirm-text = Welcome to { $site }. Confirm that this address is yours, and your account is nearly ready.
mail-confirm-button = Confirm my address
mail-confirm-not-you = If you did not sign up, ignore this message, and the sign-up will be removed.

mail-signin-subject = Your sign-in link
mail-signin-text = Here is the link you asked for to sign in to { $site }.
mail-signin-button = Sign in
mail-signin-not-you = If you did not ask for it, ignore this message. Nobody can sign in with just your address.

mail-reset-subject = Reset your password
mail-reset-text = Use this link to choose a new password for your { $site } account.
mail-reset-button = Choose a new password
mail-reset-not-you = If you did not ask for it, ignore this message. Your password stays as it is.

mail-confirm-email-subject = Confirm your new email address
mail-confirm-email-text = You asked to use this address for your { $site } account. Confirm it to finish the change.
mail-confirm-email-button = Confirm the new address
mail-confirm-email-not-you = If you did not ask for this, ignore this message, and nothing will change.

mail-account-exists-subject = You already have an account
mail-account-exists-text = Someone, probably you, tried to use this address for another { $site } account. An account already exists for it, so you can simply sign in.
mail-account-exists-button = Sign in
mail-account-exists-forgot = If you have forgotten your password, you can choose a new one.
mail-account-exists-forgot-button = Reset my password
mail-account-exists-not-you = If this was not you, there is nothing to do. Your account has not changed.

mail-password-changed-subject = Your password was changed
mail-password-changed-text = The password of your { $site } account was changed, and every other device was signed out.
mail-password-changed-not-you = If this was not you, reset your password now.
mail-password-changed-button = Reset my password
mail-password-changed-connections = The account can still be signed in to through the sites connected to it. Disconnect any that you did not connect yourself.
mail-password-changed-connections-button = Review my connections
mail-password-changed-passkeys = Your passkeys still sign in. Remove any that you did not add yourself.
mail-password-changed-passkeys-button = Review my passkeys
mail-password-changed-tokens = Your API tokens still work. If someone else may have had your password, revoke them.
mail-password-changed-tokens-button = Review my tokens
mail-password-changed-authenticator = An authenticator app is still set up. Turn it off if it is not yours.
mail-password-changed-authenticator-button = Review two-factor authentication
mail-password-changed-codes = Your recovery codes still work. Replace them if someone else may have seen them.
mail-password-changed-codes-button = Review my recovery codes
mail-password-changed-keys = Service keys that were made from this account still work. Revoke any that you did not make.
mail-password-changed-keys-button = Review the service keys
mail-password-changed-admin = This account is an admin. Look for admins, apps and other changes that you did not make.
mail-password-changed-admin-button = Review the latest changes
mail-password-changed-members = You manage the members of an organisation. Remove anyone who should not be there, and send your open invitations again.
mail-password-changed-members-button = Review my organisations

mail-undone-subject = Your account has its earlier address again
mail-undone-text = The change of address of your { $site } account was undone, and everyone else was signed out.
mail-undone-not-you = If this was not you, contact the people who run { $site } straight away.

mail-locked-subject = Your account was locked
mail-locked-text = Your { $site } account was locked with a link that we mailed to { $email }, by someone who could not give its second factor. Everyone was signed out, and nobody can sign in.
mail-locked-next = Whether or not this was you, contact the people who run { $site }. They can give the account back to its owner.

mail-recovery-request-subject = An account was locked and needs your decision
mail-recovery-request-text = Account { $id } at { $site } was locked by someone who reads { $email } and could not give its second factor. Either an intruder has added that factor, or that mailbox was stolen.
mail-recovery-request-next = Find out who the owner is. Then give the account back, or unlock it.
mail-recovery-request-button = Open the account

mail-given-back-subject = Your account was given back to you
mail-given-back-text = The people who run { $site } gave your account back to this address. Its password, second factors, tokens and connections were removed, and everyone was signed out. Another message has a link to get in. Then look through what was done in your account, and who is in your organisations.
mail-given-back-button = Review my account

mail-email-changed-subject = Your email address was changed
mail-email-changed-text = Your { $site } account now uses the address { $email } in place of this one. Every other device was signed out.
mail-email-changed-undo = If this was not you, take the account back with this link. It works once, for { $lifetime } from the change, even if the password or address is changed again.
mail-email-changed-button = Undo the change
mail-email-changed-not-you = If this was not you, contact the people who run { $site } straight away.

mail-token-created-subject = A new API token was created
mail-token-created-text = The API token “{ $name }” was created for your { $site } account. It works until { $date }.
mail-token-created-not-you = If this was not you, revoke it and change your password now.
mail-token-created-button = Review my tokens

mail-connect-subject = Confirm your email address
mail-connect-text = You are signing in to { $site } through another site. Open this link in the same browser to finish.
mail-connect-button = Confirm my address
mail-connect-not-you = If that is not you, ignore this message, and nothing will change.

mail-unlock-subject = Try your password again
mail-unlock-text = After many wrong tries, the password of your { $site } account was paused. This link lifts the pause.
mail-unlock-button = Lift the pause
mail-unlock-not-you = If you did not ask for it, ignore this message: someone may be guessing your password.

mail-connected-subject = A new way to sign in was added
mail-connected-text = Your { $site } account can now be signed in to through { $provider }.
mail-connected-not-you = If this was not you, disconnect it and change your password now.
mail-connected-button = Review my connections

mail-deleted-subject = Your account was deleted
mail-deleted-text = Your { $site } account, and all that belonged to it, has been deleted.
mail-deleted-not-you = If this was not you, contact the people who run { $site }.

mail-invite-subject = You are invited to { $site }
mail-invite-text = You have been invited to create an account at { $site }.
mail-invite-button = Accept the invitation
mail-invite-not-you = If you do not want one, ignore this message.

mail-address-reserved-subject = This address cannot be used yet
mail-address-reserved-text = A { $site } account has recently moved away from this address, and can still move back. Try again once the link in our notice of that change has expired.

## Mail that can be turned off

mail-unsubscribe = Unsubscribe, or choose which emails you get

mail-token-expiry-subject = An API token is about to expire
mail-token-expiry-text = The API token “{ $name }” of your { $site } account stops working on { $time }. If you still need it, replace it before then.
mail-token-expiry-button = Review my tokens

mail-new-device-subject = A sign-in from a new device
mail-new-device-text = Your { $site } account was signed in to from { $device }, at the network address { $ip }, on { $time }.
mail-new-device-not-you = If this was you, there is nothing to do. If not, change your password now, which signs out every other device.
mail-new-device-button = Change my password
device = { $browser } on { $system }
device-unknown = an unknown browser

## Codes and second factors

mail-code = Or type this code on the page where you asked for this message. Tell it to nobody.
mail-factor-not-you = If this was not you, change your password now, and contact the people who run { $site }.
mail-factor-button = Review my account
mail-factor-added-subject = A second factor was added
mail-factor-added-text = An authenticator app or a passkey was added to your { $site } account, and every other device was signed out.
mail-factor-removed-subject = A second factor was removed
mail-factor-removed-text = An authenticator app or a passkey was removed from your { $site } account, and every other device was signed out.
mail-codes-replaced-subject = Your recovery codes were replaced
mail-codes-replaced-text = Your { $site } account has new recovery codes. The earlier ones no longer work.
mail-code-used-subject = A recovery code was used
mail-code-used-text = A recovery code was used to sign in to your { $site } account. Codes left: { $count }.
mail-codes-guessed-subject = Someone is guessing your codes
mail-codes-guessed-text = Someone got past the first step of signing in to your { $site } account, and then typed five wrong codes from an authenticator app.

## Organisations

mail-org-invitation-subject = You are invited to an organisation at { $site }
mail-org-invitation-text = { $sender } invites you to join “{ $org }” at { $site }.
mail-org-invitation-button = See the invitation
mail-org-invitation-not-you = If you do not want to join, ignore this message.
