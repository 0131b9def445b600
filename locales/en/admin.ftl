### The admin pages.

admin-title = Dashboard
admin-link = Admin
admin-own-account = Your account
chart-title = The last 30 days
chart-sign-ups = Sign-ups
chart-sign-ins = Sign-ins
chart-failures = Wrong passwords
chart-day = Day (UTC)
chart-as-table = As a table
queue-title = Mail queue
queue-waiting = Waiting
queue-retrying = Being retried
queue-failed = Given up
deeds-title = Latest changes by operators
by-operator = by { $name }
none = None

admin-accounts-title = Accounts
search-label = Start of an address or username, @domain, or id
search-button = Search
search-nothing = No account matches.
filter-label = Show
filter-all = All
filter-admin = Admin
filter-locked = Locked
filter-unconfirmed = Unconfirmed
invited = Invited
account-number = Account { $id }
action-lock = Lock
action-unlock = Unlock
action-sign-out = Sign out everywhere
action-send-reset = Send a reset link
action-promote = Promote to admin
action-demote = Demote
action-delete-open = Delete this account…
action-delete-lead = This removes the account and all that belongs to it, and cannot be undone.
action-delete = Delete for good
flash-admin-deleted = The account is deleted.

invitations-title = Invitations
invitations-lead = An invitation lets its address in even when sign-up is limited or closed. It lasts 7 days; delete its account to withdraw it.
invitations-open = Accounts that are not confirmed yet
invite-button = Send an invitation
flash-invited = The invitation is on its way.

admin-mail-title = Failed mail
admin-mail-none = No mail has failed.
mail-queued = Queued
mail-attempts = Attempts
mail-next = Next attempt
mail-retry = Retry now
mail-retry-all = Retry all now
flash-retried = It is being sent again.
action-remove-factors = Remove second factors
former-address-label = Earlier address
recovery-request = Someone who reads { $email } locked this account, because they could not give its second factor.
recovery-request-next = Find out who the owner is. If it is the person who locked it, give it back to them. If that mailbox was stolen, unlock the account.
give-back-open = Give this account back to its owner…
give-back-lead = For an account that someone else has taken over. This unlocks it, removes its password, second factors and connections, ends all its sessions, tokens, links and invitations, and mails the owner a way in.
give-back-label = The owner’s email address
action-give-back = Give it back

## Editing accounts, and service keys

admin-edit-title = Edit
admin-edit-email = A new address signs the user out everywhere, and the old one is told.
roles-label = Roles
unknown-role = There is no role “{ $name }”.
no-magic-links = These accounts cannot sign in by link.
service-keys-title = Service keys
service-keys-lead = With a service key, an app can do through the admin API all that an admin can. That includes making an admin, so treat a key like an admin’s password.
service-key-new = Your new key
secret-shown-once = Copy it now. It is not shown again.
secret-copy = Copy
service-key-name = What will use it?
service-key-read-only = Read-only
service-key-create = Create key
service-key-revoke = Revoke
flash-key-revoked = The key is revoked.
no-such-key = There is no such key.

## OpenID apps

admin-apps-title = OpenID apps
admin-apps-lead = These apps can sign users in with OpenID Connect. Give them this issuer:
admin-app-secret = The secret of the client { $id }
admin-app-in-settings = From the settings
admin-app-id = Client ID
admin-app-name = Name
admin-app-uris = Redirect URIs
admin-app-uris-hint = Exactly as the app sends them, with spaces between.
admin-app-logout-uris = Redirect URIs after signing out (optional)
admin-app-role = Only for the role
admin-app-everyone = For everyone
admin-app-public = It runs on users’ devices, and cannot keep a secret
admin-app-device = It may sign in by showing a code
admin-app-trusted = It is our own: do not ask users for consent
admin-app-create = Register app
admin-app-manage = Replace its secret, or delete it
admin-app-replace = Replace secret
admin-app-delete = Delete app
flash-saved = The change is saved.
