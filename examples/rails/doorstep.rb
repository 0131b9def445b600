# frozen_string_literal: true

# Gives a Rails app the helpers that Devise gave it. Copy it to config/initializers/.
# It believes the X-Auth headers, so the app must be out of reach except through the proxy.
module Doorstep
  # The path of Doorstep's base_url.
  PATH = '/accounts'

  # Keeps the local row in step with the account.
  module Users
    def self.find(id, external_id, email)
      user = lookup(id, external_id)
      return user if user.persisted? && user.email == email

      User.transaction { save(user, email) }
    rescue ActiveRecord::RecordNotUnique
      # Another request of the same user came first.
      lookup(id, external_id).reload
    end

    # A table with UUID keys needs the column doorstep_id, for accounts made after the switch.
    def self.lookup(id, external_id)
      return User.unscoped.find_or_initialize_by(id: external_id) unless external_id == '-'

      User.unscoped.find_or_initialize_by((User.column_names.include?('doorstep_id') ? :doorstep_id : :id) => id)
    end

    def self.save(user, email)
      # Whoever had the address before has been deleted, or has moved.
      User.unscoped.where(email:).find_each { |former| former.update_column(:email, "user-#{former.id}@invalid") }
      user.email = email
      user.save!(validate: false)
      raise_sequence if user.previously_new_record?
      user
    end

    def self.raise_sequence
      return unless User.columns_hash['id'].type == :integer

      sequence = User.connection.quote(User.sequence_name)
      highest = User.unscoped.maximum(:id)
      User.connection.execute("SELECT setval(#{sequence}, greatest(#{highest}, pg_sequence_last_value(#{sequence})))")
    end
  end

  # For controllers and views.
  module Helpers
    PAGES = { new_user_session_path: '/signin', new_user_registration_path: '/signup',
              new_user_password_path: '/password/forgot', edit_user_registration_path: '/account' }.freeze
    SHARED = [:current_user, :user_signed_in?, :destroy_user_session_path, *PAGES.keys].freeze

    private

    PAGES.each { |name, page| define_method(name) { "#{PATH}#{page}" } }

    def destroy_user_session_path = '/users/sign_out'

    def current_user
      id, external_id, email = %w[Id External-Id Email].map { |name| request.headers["X-Auth-#{name}"] }
      @current_user ||= Users.find(id, external_id, email) unless id.blank? || id == '-'
    end

    def user_signed_in? = current_user.present?

    def authenticate_user!
      return if user_signed_in?

      request.format&.html? ? redirect_to(sign_in_and_back) : head(:unauthorized)
    end

    # It redirects. A 307 keeps the method, and after a GET Doorstep asks first.
    def sign_out = redirect_to(destroy_user_session_path, status: :temporary_redirect)

    def sign_in_and_back
      request.get? ? "#{new_user_session_path}?#{{ return_to: request.fullpath }.to_query}" : new_user_session_path
    end

    # The next user of a browser must not find the last one's session.
    def keep_session_to_one_user
      last = last_user_of_session
      now = current_user&.id&.to_s
      reset_session if last && last != now
      bind_session_to(now, renew: last.nil?) if now && session[:doorstep_user] != now
    end

    def last_user_of_session = session[:doorstep_user] || session['warden.user.user.key']&.dig(0, 0)&.to_s

    def bind_session_to(id, renew:)
      request.session_options[:renew] = true if renew
      session[:doorstep_user] = id
    end

    # Any page of Doorstep's swaps Devise's cookie for its own, which outlasts devise.cookies_until.
    # If you set sessions.cookie_name, change the cookie's name here too.
    def swap_devise_cookie
      return if session[:doorstep_swapped] || !user_signed_in? || !navigating?
      return if request.cookies.keys.any? { |name| name.end_with?('doorstep_session') }

      session[:doorstep_swapped] = true
      redirect_to sign_in_and_back
    end

    def navigating?
      request.get? && request.accept.to_s.include?('text/html') && !request.xhr? && request.authorization.nil?
    end
  end
end

# Prepended, so that they win over Devise's for as long as the gem is still there.
ActiveSupport.on_load(:action_controller) { prepend Doorstep::Helpers }

ActiveSupport.on_load(:action_controller_base) do
  helper_method(*Doorstep::Helpers::SHARED)
  before_action :keep_session_to_one_user, :swap_devise_cookie
end
